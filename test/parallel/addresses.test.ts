import { expect, test } from "vitest";
import { Address } from "../../tools/parallel/redis-address.ts";
import { checkHost } from "../../tools/parallel/ssh.ts";

const plain = { host: "h.example", port: 6379, db: 0, username: "", password: "" };

test.each([
  ["redis://h.example", {}],
  ["Redis://h.example:7/03", { port: 7, db: 3 }],
  ["REDISS://:pw@h.example/", { password: "pw", tls: { servername: "h.example" } }],
  [" rediss://h.example.\n", { host: "h.example.", tls: { servername: "h.example" } }],
  ["rediss://é.example", { host: "xn--9ca.example", tls: { servername: "xn--9ca.example" } }],
  ["rediss://127.0.0.1", { host: "127.0.0.1", tls: {} }],
  ["rediss://[::1]:7", { host: "::1", port: 7, tls: {} }],
  ["redis://a%25@b:p%2F:@é@h.example", { username: "a%@b", password: "p/:@é" }],
])("the parts of %j", (url, parts) => {
  expect(new Address(url).options).toEqual({ ...plain, ...parts });
});

test.each([
  ["redis://a%:secret@h", /% of the user/],
  ["redis://:secret%@h", /% of the password/],
  ...["h/x", "h/-1", "h/1.5", "h/1/2", "h/99999999999", "h:0", "h:65536", "::1", "h%", "", "h?db=1"].map(
    (rest) => [`redis://:secret@${rest}`, /has the form/],
  ),
  ["redis://secret:1/2@h", /has the form/],
])("%s is refused, and not quoted", (url, message) => {
  expect(() => new Address(url)).toThrow(message);
  expect(() => new Address(url)).not.toThrow(/secret/);
});

test.each([
  ["no such password as secret/", "no such password as ***"],
  ["ERR unknown command 'auth', with args beginning with: 'secr", "ERR unknown command 'auth'"],
])("the server's %j shows no password", (said, shown) => {
  const { message } = new Address("redis://ann:secret%2F@h").errorFor("lost", new Error(said));
  expect(message).toBe(`lost Redis at redis://h: ${shown}`);
});

test.each(["a@b.example@host", "rené+oz@host", "ann@::1", "fe80::1%eth0"])("ssh may be given %s", (host) => {
  expect(() => checkHost(host)).not.toThrow();
});

test.each(["-a@host", "a@b@-host", "a@", "@host", "a@$(b)@host", "a b@host", "ann:secret@host"])(
  "ssh is not given %s",
  (host) => {
    expect(() => checkHost(host)).toThrow(/^(?!.*secret).*no host's name/);
  },
);
