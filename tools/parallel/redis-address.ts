/** The URL of a queue. It is read here alone: the client gets the parts, so that it cannot read them otherwise. */
import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import type { RedisOptions } from "ioredis";
import { ParallelError } from "../../stdlib/search/parallel/capability.ts";

const DEFAULT_PORT = 6379;
const FORM =
  "a queue's address has the form redis://[[USER]:PASSWORD@]HOST[:PORT][/NUMBER], or rediss:// for TLS; " +
  "an IPv6 address stands in brackets, and / ? # in a user or password are written %2F %3F %23";

export class Address {
  /** Without user and password. */
  readonly shown: string;
  readonly options: RedisOptions;
  private readonly secrets: string[];

  constructor(url: string) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    const host = parsed && hostOf(parsed);
    if (
      !parsed ||
      !host ||
      !/^rediss?:$/.test(parsed.protocol) ||
      !/^(\/\d{0,9})?$/.test(parsed.pathname) ||
      parsed.port === "0" ||
      parsed.search !== "" ||
      parsed.hash !== ""
    ) {
      throw new ParallelError("place", FORM);
    }
    const [username, password] = [decoded(parsed.username, "user"), decoded(parsed.password, "password")];
    this.shown = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
    this.secrets = password === "" ? [] : [parsed.password, password];
    this.options = {
      host,
      port: Number(parsed.port || DEFAULT_PORT),
      db: Number(parsed.pathname.slice(1)),
      username,
      password,
      // TLS allows neither an IP address nor a final dot in a server's name.
      ...(parsed.protocol === "rediss:" && {
        tls: isIP(host) ? {} : { servername: host.replace(/\.$/, "") },
      }),
    };
  }

  /** A server may quote the command that it refuses, or only the start of it. */
  errorFor(what: string, error: unknown): ParallelError {
    if (error instanceof ParallelError) return error;
    const { message, code } = error as NodeJS.ErrnoException;
    const reason = this.secrets.reduce(
      (text, secret) => text.replaceAll(secret, "***"),
      (message || code || "").replace(/, with args beginning with.*/s, ""),
    );
    return new ParallelError("queue", `${what} Redis at ${this.shown}: ${reason}`);
  }
}

/** As the resolver takes it; empty if it can be no host. */
function hostOf({ hostname }: URL): string {
  if (hostname.startsWith("[")) return hostname.slice(1, -1);
  return hostname.includes("%") ? domainToASCII(hostname) : hostname;
}

function decoded(text: string, part: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new ParallelError("place", `in a queue's address, write a % of the ${part} as %25`);
  }
}
