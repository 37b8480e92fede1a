/** What the page and the machine say to each other. All of it survives JSON. Both ends are of one release. */

/** A term as far as it is shown. `feature` is what stands before it in its record, colon apart. */
export type Outline = (Leaf | Group | Fold) & { feature?: string };

export interface Leaf {
  readonly role: "atom" | "number" | "entity" | "variable" | "lazy" | "reference";
  readonly text: string;
}

export interface Group {
  readonly role: "group";
  readonly open: string;
  readonly separator: string;
  readonly close: string;
  readonly parts: Outline[];
  /** Set if a cycle leads back here. */
  name?: string;
  /** Set if it is a list of printable characters. */
  string?: string;
}

/** Stands for what was left out. Naming its path among the unfolded ones shows more. */
export interface Fold {
  readonly role: "fold";
  readonly text: string;
  readonly path: string;
}

export const NODE_KINDS = [
  "unexplored",
  "choice",
  "failed",
  "solved",
  "stuck",
  "suspended",
  "raised",
] as const;
export type NodeKind = (typeof NODE_KINDS)[number];
export type Goal = "step" | "next" | "all";

export interface Action {
  readonly kind: "information" | "compare" | "statistics";
  readonly label: string;
}

export type ExplorerRequest =
  | { readonly type: "explore"; readonly goal: Goal; readonly node: number }
  | { readonly type: "halt" | "reset" | "close" }
  | { readonly type: "look"; readonly node: number; readonly ticket: number; readonly unfolded: string[] }
  /** `action` counts from 0. Each target is a node, with the number that it bears for the person. */
  | { readonly type: "act"; readonly action: number; readonly targets: { node: number; number: number }[] };

export type ScreenRequest =
  /** Asks for all that the page should show. */
  | { readonly type: "hello" }
  | { readonly type: "unfold"; readonly entry: number; readonly path: string }
  | { readonly type: "clear"; readonly pane: "browser" | "output" }
  | { readonly type: "explorer"; readonly request: ExplorerRequest };

export type MachineRequest =
  | ScreenRequest
  /** The text is padded so that it stands where it does in the editor. Messages call it `FILE@feed`. */
  | { readonly type: "feed"; readonly feed: number; readonly text: string }
  | { readonly type: "complete"; readonly ticket: number; readonly prefix: string }
  | { readonly type: "stop" };

export interface SaveRequest {
  readonly type: "save";
  readonly text: string;
  /** What the page believes the file to hold. If it holds something else, it is left alone. */
  readonly base: string;
  /** It comes back in the answer, which goes to every page. */
  readonly ticket?: number;
  readonly asUtf8?: boolean;
}

export type Request = MachineRequest | SaveRequest | { readonly type: "restart" };

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";

export interface FileState {
  readonly path: string;
  /** With line feeds and no byte-order mark. It is empty if the file does not exist. */
  readonly text: string;
  readonly exists: boolean;
  readonly encoding: Encoding;
}

export type SaveAnswer = { readonly ticket?: number } & (
  | { readonly type: "saved"; readonly text: string }
  /** `onDisk` is given if it is not the request's base. */
  | { readonly type: "unsaved"; readonly reason: string; readonly onDisk?: string; readonly needsUtf8?: true }
);

export interface BlockedThread {
  /** `FILE:LINE:COLUMN` */
  readonly place: string;
  readonly procedure: string;
  readonly awaited: string;
  /** How many threads wait at this place. */
  readonly count: number;
}

export interface Chunk {
  readonly stream: "output" | "error" | "notice";
  text: string;
}

/** What is seen inside a node's space. */
export interface Look {
  readonly outline: Outline;
  /** Of a stuck or suspended node only. */
  readonly blocked: readonly BlockedThread[];
  /** The first part of the root that is not determined, as in "element 3 of the root". */
  readonly open?: string;
}

export type LimitCause = "nodes" | "depth" | "memory";

export type ExplorerUpdate =
  | { readonly type: "start"; readonly isBest: boolean }
  /** Four numbers for each node: its own, its kind's place in NODE_KINDS, its first child's, and how many it has. */
  | { readonly type: "nodes"; readonly nodes: number[] }
  /** Where nodes have raised their exceptions, as `FILE:LINE:COLUMN`. It comes before the nodes themselves. */
  | { readonly type: "raised"; readonly places: [node: number, place: string][] }
  | { readonly type: "progress"; readonly isSearching: boolean; readonly milliseconds: number }
  | { readonly type: "settings"; readonly actions: Action[]; readonly foldsFailed: boolean }
  | ({ readonly type: "root"; readonly ticket: number } & Look)
  /** The search has paused by itself. `count` is the number of nodes, or the depth. */
  | { readonly type: "limit"; readonly cause: LimitCause; readonly count: number }
  | { readonly type: "closed" };

/** Where programs run: in the page's own worker, in `ozvm --web`, or in a terminal that has opened the Explorer. */
export type Mode = "worker" | "server" | "terminal";

export type Update =
  | { readonly type: "welcome"; readonly mode: Mode; readonly file?: FileState }
  /** The file has changed, by a save or from outside. */
  | { readonly type: "file"; readonly file: FileState }
  | SaveAnswer
  /** All that was shown is void, and is sent anew. */
  | { readonly type: "wipe" }
  | { readonly type: "output"; readonly chunks: Chunk[] }
  /** The entries before `first` are gone; `dropped` of them for lack of room. */
  | {
      readonly type: "entries";
      readonly first: number;
      readonly dropped: number;
      readonly changed: { entry: number; outline: Outline }[];
    }
  | { readonly type: "threads"; readonly blocked: readonly BlockedThread[]; readonly hasMore: boolean }
  | { readonly type: "activity"; readonly activity: Activity }
  | { readonly type: "completions"; readonly ticket: number; readonly names: string[] }
  | { readonly type: "explorer"; readonly update: ExplorerUpdate }
  /** For the supervisor: the size of the heap, whenever that has changed much, and that Stop has been heard. */
  | { readonly type: "heap"; readonly megabytes: number }
  | { readonly type: "stopping" }
  | { readonly type: "stopped"; readonly notice: string }
  /** The program in the terminal has ended as it should, and so will the connection. */
  | { readonly type: "finished"; readonly reason: string }
  /** The machine is gone, and a new one takes its place. */
  | { readonly type: "ended"; readonly reason: string };

/** A machine that is waiting has threads that a timer or input will wake. */
export type Activity = "idle" | "running" | "waiting";

export type Send = (update: Update) => void;

/** The name of the editor's text where it has no file. */
export const UNTITLED = "editor.oz";
