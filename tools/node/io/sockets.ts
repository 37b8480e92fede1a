import type { EventEmitter } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { AddressInfo, Socket } from "node:net";
import type { Connection, Datagram, Sockets } from "../../../stdlib/system/io/capabilities.ts";
import { channelOf, Mailbox } from "./channels.ts";
import { inPlainWords } from "./errors.ts";

const SERVICES = "/etc/services";
/** Datagrams that nobody reads are dropped beyond this many, as the system would drop them. */
const MAX_UNREAD_DATAGRAMS = 4096;

function ready(emitter: EventEmitter, event: string): Promise<void> {
  return new Promise((resolve, reject) => {
    emitter.once(event, resolve).on("error", (error) => reject(inPlainWords(error)));
  });
}

export function connectionOf(socket: Socket): Connection {
  const peer = { host: socket.remoteAddress ?? "", port: socket.remotePort ?? 0 };
  return { ...channelOf([socket], socket), peer, localPort: socket.localPort ?? 0 };
}

const STREAM_OPTIONS = { allowHalfOpen: true, noDelay: true };

export const sockets: Sockets = {
  async connect(address, from) {
    const { connect, isIP } = process.getBuiltinModule("node:net");
    const local = {
      localPort: from?.port,
      ...(from?.host && { localAddress: from.host, family: isIP(from.host) }),
    };
    const socket = connect({ ...address, ...local, ...STREAM_OPTIONS });
    await ready(socket, "connect");
    return connectionOf(socket);
  },

  async listen(address) {
    const connections = new Mailbox<Connection>();
    const server = process
      .getBuiltinModule("node:net")
      .createServer(STREAM_OPTIONS, (socket) => connections.put(connectionOf(socket)));
    await ready(server.listen(address), "listening");
    const { address: host, port } = server.address() as AddressInfo;
    return {
      host,
      port,
      next: () => connections.next(),
      close() {
        server.close();
        connections.close();
        while (connections.size > 0) connections.next().then((unaccepted) => unaccepted?.close());
      },
    };
  },

  async bindDatagrams({ host, port }) {
    const datagrams = new Mailbox<Datagram>();
    const socket = process.getBuiltinModule("node:dgram").createSocket("udp4", (bytes, from) => {
      if (datagrams.size < MAX_UNREAD_DATAGRAMS)
        datagrams.put({ bytes, host: from.address, port: from.port });
    });
    await ready(socket.bind(port, host), "listening");
    return {
      host: socket.address().address,
      port: socket.address().port,
      next: () => datagrams.next(),
      send: ({ bytes, host, port }) =>
        new Promise((resolve, reject) => {
          socket.send(bytes, port, host, (error) => (error ? reject(inPlainWords(error)) : resolve()));
        }),
      close() {
        socket.close();
        datagrams.close();
      },
    };
  },

  async addressesOf(host) {
    try {
      const found = await process
        .getBuiltinModule("node:dns")
        .promises.lookup(host, { all: true, family: 4 });
      return [...new Set(found.map(({ address }) => address))];
    } catch (error) {
      throw inPlainWords(error as Error);
    }
  },

  portOfService(name, protocol) {
    for (const line of existsSync(SERVICES) ? readFileSync(SERVICES, "utf8").split("\n") : []) {
      const [service, address = "", ...aliases] = line.replace(/#.*/, "").trim().split(/\s+/);
      const [port, kind] = address.split("/");
      if (kind === protocol && [service, ...aliases].includes(name)) return Number(port);
    }
    return undefined;
  },
};
