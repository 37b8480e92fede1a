/**
 * What a host may let a program reach outside the machine. A program has only the parts that were granted.
 * An operation that fails throws, or rejects with, an error; a `code` such as "ENOENT" and an `errno` are used.
 */
export interface Io {
  readonly files?: Files;
  readonly processes?: Processes;
  readonly sockets?: Sockets;
  readonly environment?: Environment;
  readonly terminal?: Terminal;
  readonly inherited?: Inherited;
}

declare module "../../../vm/host.ts" {
  interface Capabilities {
    /** Called when a program first needs any of it. */
    readonly io?: () => Promise<Io>;
  }
}

/** Anything open. An operation that would have to wait gives a promise. */
export interface Channel {
  /** Some more bytes, or none at the end. One read at a time is outstanding. */
  read(): Uint8Array | Promise<Uint8Array>;
  /** Done when the system has all the bytes. */
  write(bytes: Uint8Array): void | Promise<void>;
  /** Only a file has it. Gives the new position. */
  seek?(offset: number, from: "start" | "current" | "end"): number;
  /** Only stored content has it. Some of the bytes from a position on, or none at the end; nothing moves. */
  readonly peek?: (position: number) => Uint8Array;
  /** Tells the other end that nothing more is written. */
  endOutput?(): void;
  /** An outstanding read then gives no bytes. */
  close(): void;
}

export interface FileStatus {
  readonly type: "reg" | "dir" | "chr" | "blk" | "fifo" | "unknown";
  readonly size: number;
  /** In seconds since 1970. */
  readonly mtime: number;
}

export interface Files {
  /** `flags` are POSIX names such as "O_RDONLY". */
  open(path: string, flags: readonly string[], mode: number): Channel | Promise<Channel>;
  readAll(path: string): Uint8Array;
  /** A reader sees the old content or the new; if writing fails, the old stays. */
  replace(path: string, bytes: Uint8Array): void;
  remove(path: string): void;
  status(path: string): FileStatus;
  list(folder: string): string[];
  makeFolder(path: string, mode: number): void;
  removeFolder(path: string): void;
  workingFolder(): string;
  changeFolder(path: string): void;
  temporaryName(): string;
  /** In gzip's format. */
  compress(bytes: Uint8Array, level: number): Uint8Array;
  decompress(bytes: Uint8Array): Uint8Array;
}

export interface Child {
  readonly pid: number;
  /** The exit status, or 128 plus the number of the signal that ended it. */
  readonly ended: Promise<number>;
}

export interface Processes {
  /** The channel writes to its standard input, and reads its standard output and standard error as one. */
  pipe(command: string, args: readonly string[]): Promise<Child & { readonly channel: Channel }>;
  /** With the program's own standard streams. Without `args`, the command is a line for the shell. */
  start(command: string, args?: readonly string[]): Promise<Child>;
  kill(pid: number, signal: string): void;
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Connection extends Channel {
  readonly peer: Address;
  readonly localPort: number;
}

export interface Datagram extends Address {
  readonly bytes: Uint8Array;
}

/** A socket with a port of its own, at which things arrive. */
export interface Bound<Arrival> extends Address {
  /** Gives nothing once it is closed. One call at a time is outstanding. */
  next(): Promise<Arrival | undefined>;
  close(): void;
}

export interface DatagramSocket extends Bound<Datagram> {
  send(datagram: Datagram): Promise<void>;
}

export interface Sockets {
  /** `from` is this end. Its host is numeric, or empty for whichever interface leads to the address. */
  connect(address: Address, from?: Address): Promise<Connection>;
  /** Port 0 stands for any that is free. */
  listen(address: Address): Promise<Bound<Connection>>;
  bindDatagrams(address: Address): Promise<DatagramSocket>;
  addressesOf(host: string): Promise<string[]>;
  portOfService(name: string, protocol: string): number | undefined;
}

export interface Environment {
  readonly pid: number;
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  /** The fields of `OS.uName`. */
  system(): Readonly<Record<string, string>>;
  /** The fields of `OS.getpwnam`. */
  user(name: string): Readonly<Record<string, string | number>>;
}

/** What the process was started with, beyond the standard streams. */
export interface Inherited {
  readonly numbers: ReadonlySet<number>;
  /** Gives each only once. */
  claim(number: number): Channel | Connection | undefined;
}

/** Without it, standard input is empty and standard output takes only text. */
export interface Terminal {
  read(): Uint8Array | Promise<Uint8Array>;
  writeOutput(bytes: Uint8Array): void;
}
