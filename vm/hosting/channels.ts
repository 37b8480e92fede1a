/**
 * Channels of Oz values between a module and the host. The host offers services by name; the Browser and the
 * Explorer are two. A message is not copied, so what the host keeps of one needs a `Handle`.
 */

import { Handle } from "../heap/collection/roots.ts";
import { ForeignKind } from "../heap/externals.ts";
import { UNIT } from "../heap/literals.ts";
import type { Word } from "../heap/words.ts";
import { type Channel, type Endpoint, host } from "../host.ts";
import { defineFunction, defineProcedure } from "../primitives/define.ts";
import { anything, atomAsText, determined, foreign } from "../primitives/parameters.ts";
import { raiseGlobalState } from "../terms/errors.ts";
import { HostEvent } from "../threads/events.ts";
import { spawn } from "../threads/queue.ts";
import { isTopLevel } from "../threads/scopes.ts";
import { addThreadFlag, SPARED } from "../threads/threads.ts";
import { startThread } from "./threads.ts";

const holding = new Set<Channel>();

/** Whether a channel keeps the program from ending. */
export const isProgramHeld = (): boolean => holding.size > 0;

class Connection implements Channel {
  endpoint: Endpoint | undefined = undefined;
  private listener: Handle | undefined = undefined;
  private isClosed = false;

  send(message: Word): void {
    if (this.listener === undefined) return;
    addThreadFlag(startThread(this.listener.word, [message]).release(), SPARED);
  }

  holdProgram(): void {
    if (!this.isClosed) holding.add(this);
  }

  close(): void {
    this.isClosed = true;
    this.listener?.release();
    this.listener = undefined;
    if (holding.delete(this)) host.wake();
  }

  listen(listener: Word): void {
    this.listener?.release();
    this.listener = this.isClosed ? undefined : new Handle(listener);
  }

  tell(message: Word): Word {
    return (this.isClosed ? undefined : this.endpoint?.receive(message)) ?? UNIT;
  }
}

const ChannelValue = new ForeignKind<Connection>({ name: "channel", print: () => "<Channel>" });

/** For a primitive that cannot wait: a way to tell a service, if that takes the channel at once. */
export function connectAtOnce(service: string): ((message: Word) => Word) | undefined {
  const connection = new Connection();
  const endpoint = host.services.get(service)?.(connection);
  if (endpoint === undefined || endpoint instanceof Promise) return undefined;
  connection.endpoint = endpoint;
  return (message) => connection.tell(message);
}

/** Gives a channel, or `unit` if the host has no such service; or a future for one of the two. */
export function connect(service: string): Word {
  if (!isTopLevel()) return raiseGlobalState("io");
  const connection = new Connection();
  const opened = (endpoint: Endpoint | undefined): Word => {
    connection.endpoint = endpoint;
    return endpoint === undefined ? UNIT : ChannelValue.make(connection);
  };
  const endpoint = host.services.get(service)?.(connection);
  if (!(endpoint instanceof Promise)) return opened(endpoint);
  const event = new HostEvent();
  endpoint.then((given) => event.finish(opened(given)));
  return event.variable;
}

const channel = foreign(ChannelValue);

defineFunction("Boot.connect", [atomAsText], connect);
defineFunction("Boot.tellHost", [channel, anything], (connection, message) => connection.tell(message));
/** A thread that stopping the program spares. It must end by itself, or when the host tells its module. */
defineProcedure("Boot.startSpared", [determined], (procedure) => addThreadFlag(spawn(procedure, []), SPARED));
defineProcedure("Boot.listen", [channel, determined], (connection, listener) =>
  isTopLevel() ? connection.listen(listener) : raiseGlobalState("io"),
);
