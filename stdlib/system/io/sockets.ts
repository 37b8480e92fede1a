/** TCP and UDP. A socket is reachable from this machine only, unless the program names another interface. */
import {
  anything,
  boolean,
  defineFunction,
  defineProcedure,
  determined,
  FALSE,
  makeInt,
  makeString,
  small,
  smallInteger,
  term,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { natural } from "../../base/values/parameters.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { capability, EINVAL, osError, raiseOsError, whenDone } from "./access.ts";
import type { Address, Connection, DatagramSocket } from "./capabilities.ts";
import {
  addDescriptor,
  type Descriptor,
  descriptorAt,
  descriptorOf,
  findDescriptor,
  type Socket,
  Stream,
} from "./descriptors.ts";
import { bytesOf } from "./encoding.ts";
import { Arrivals } from "./input.ts";
import { charactersOf, endWhenDone, port, resultWhenDone, stringsOf } from "./parameters.ts";

const LOOPBACK = "127.0.0.1";

const refuse = (call: string, reason: string): never => raiseOsError(call, osError(reason, EINVAL));
const socketOf = ({ socket }: Descriptor, call: string): Socket =>
  socket ?? refuse(call, "this is not a socket");
const addressText = ({ host, port }: Address): string => `${host}:${port}`;

defineFunction("Boot.newSocket", [boolean], (isDatagram) => {
  capability("sockets", "socket");
  return addDescriptor({ isBinary: false, socket: { isDatagram, port: 0 } });
});

function adopt(socket: Socket, bound: DatagramSocket): void {
  Object.assign(socket, { port: bound.port, sender: bound, datagrams: new Arrivals(bound) });
}

/** A socket that sends before it is bound gets any port. */
async function senderOf(socket: Socket, to: Address): Promise<DatagramSocket> {
  const isLocal = to.host === "localhost" || to.host.startsWith("127.");
  if (socket.sender === undefined) {
    const sockets = capability("sockets", "send");
    adopt(socket, await sockets.bindDatagrams({ host: isLocal ? LOOPBACK : "0.0.0.0", port: 0 }));
  }
  return socket.sender as DatagramSocket;
}

export function sendDatagram(socket: Socket, bytes: Uint8Array, to: Address | undefined): Word {
  if (to === undefined) return refuse("send", "the socket is not connected");
  const send = async (): Promise<void> => (await senderOf(socket, to)).send({ ...to, bytes });
  return resultWhenDone(whenDone("send", addressText(to), send, () => makeInt(bytes.length)));
}

/** The host listens as soon as it binds. */
defineProcedure("Boot.bind", [smallInteger, determined, port], (number, host, port) => {
  const address = { host: virtualString(host, "OS.bind"), port };
  const socket = socketOf(descriptorAt(number, "bind"), "bind");
  if (socket.port !== 0) refuse("bind", "the socket already has a port");
  const sockets = capability("sockets", "bind");
  async function bind(): Promise<void> {
    if (socket.isDatagram) return adopt(socket, await sockets.bindDatagrams(address));
    const bound = await sockets.listen(address);
    socket.connections = new Arrivals(bound);
    socket.port = bound.port;
    // Loopback is the default, to keep strangers from a listener. It must not keep a client from other machines.
    socket.local = { host: bound.host === LOOPBACK ? "" : bound.host, port: bound.port };
  }
  return endWhenDone(whenDone("bind", addressText(address), bind, () => UNIT));
});

defineFunction("OS.getSockName", [smallInteger], (number) =>
  small(socketOf(descriptorAt(number, "getsockname"), "getsockname").port),
);

defineProcedure("OS.connect", [smallInteger, determined, port], (number, host, port) => {
  const peer = { host: virtualString(host, "OS.connect", 2), port };
  const descriptor = descriptorAt(number, "connect");
  const socket = socketOf(descriptor, "connect");
  if (descriptor.stream !== undefined) refuse("connect", "the socket is already connected");
  const sockets = capability("sockets", "connect");
  async function connect(): Promise<void> {
    socket.peer = peer;
    if (socket.isDatagram) {
      await senderOf(socket, peer);
      return;
    }
    // A listener has held the port since the socket was bound.
    socket.connections?.bound.close();
    socket.connections = undefined;
    const connection = await sockets.connect(peer, socket.local);
    descriptor.stream = new Stream(connection);
    socket.port = connection.localPort;
  }
  return endWhenDone(whenDone("connect", addressText(peer), connect, () => UNIT));
});

function connectionsOf(descriptor: Descriptor): Arrivals<Connection> {
  return socketOf(descriptor, "accept").connections ?? refuse("accept", "the socket is not listening");
}

/** A future that is bound when a connection has come, or the socket is closed. */
defineFunction("Boot.acceptable", [smallInteger], (number) => {
  const connections = connectionsOf(descriptorAt(number, "accept"));
  return whenDone(
    "accept",
    "",
    () => connections.pending(),
    () => UNIT,
  );
});

/** Gives `accepted(Host Port Descriptor)`, or `false` once the socket is closed. */
defineFunction("Boot.accept", [smallInteger], (number) => {
  const descriptor = findDescriptor(number);
  const connection = descriptor && connectionsOf(descriptor).take();
  if (descriptor === undefined || connection === undefined) return FALSE;
  const { peer } = connection;
  const accepted = addDescriptor(descriptorOf(connection, descriptor.isBinary));
  return term("accepted", [makeString(peer.host), small(peer.port), accepted]);
});

defineFunction("Boot.sendTo", [smallInteger, determined, determined, port], (number, text, host, port) => {
  const descriptor = descriptorAt(number, "sendto");
  const socket = socketOf(descriptor, "sendto");
  if (!socket.isDatagram) refuse("sendto", "only a datagram goes to an address of its own");
  const to = { host: virtualString(host, "OS.sendTo", 4), port };
  return sendDatagram(socket, bytesOf(text, descriptor.isBinary, "OS.sendTo", 2), to);
});

/** Gives `from(List Bytes Host Port)` for the next datagram, and `peer(Host Port)` for any other socket. */
defineFunction("Boot.receive", [smallInteger, natural, anything], (number, limit, tail) => {
  const descriptor = findDescriptor(number);
  const socket = descriptor && socketOf(descriptor, "recvfrom");
  const datagram = socket?.datagrams?.take();
  const { host, port } = datagram ?? socket?.peer ?? { host: "", port: 0 };
  if (descriptor === undefined || datagram === undefined)
    return term("peer", [makeString(host), small(port)]);
  const bytes = datagram.bytes.subarray(0, limit);
  const list = charactersOf(bytes, descriptor.isBinary, tail);
  return term("from", [list, small(bytes.length), makeString(host), small(port)]);
});

defineFunction("OS.getHostByName", [determined], (given) => {
  const name = virtualString(given, "OS.getHostByName");
  const sockets = capability("sockets", "gethostbyname");
  const entry = (addresses: string[]): Word =>
    term("hostent", [], { name: makeString(name), aliases: stringsOf([]), addrList: stringsOf(addresses) });
  return resultWhenDone(whenDone("gethostbyname", name, () => sockets.addressesOf(name), entry));
});

defineFunction("OS.getServByName", [determined, determined], (name, protocol) => {
  const service = [
    virtualString(name, "OS.getServByName"),
    virtualString(protocol, "OS.getServByName", 2),
  ] as const;
  const number = capability("sockets", "getservbyname").portOfService(...service);
  return number === undefined ? FALSE : small(number);
});
