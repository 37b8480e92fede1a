/** The page as the Explorer's display: turns its news into updates, and the page's requests into terms. */

import { partOf, textOf } from "../../../stdlib/system/program/messages.ts";
import type { Channel, Endpoint } from "../../../vm/host.ts";
import {
  atom,
  blockedInSpace,
  bool,
  deref,
  fieldsOf,
  itemsOf,
  labelOf,
  makeList,
  makePair,
  memoryShare,
  openPartOf,
  small,
  smallValue,
  TRUE,
  term,
  UNIT,
  type Word,
  watchSpace,
} from "../../../vm/machine.ts";
import {
  type Action,
  type ExplorerRequest,
  type ExplorerUpdate,
  type LimitCause,
  NODE_KINDS,
  type NodeKind,
} from "../protocol.ts";
import { groupedByPlace } from "./blocked.ts";
import { outlineOf } from "./outline.ts";

/** With this share of the memory in use, a search collects; it pauses if the second share is still in use then. */
const CROWDED = 0.7;
const FULL = 0.55;

function requestTerm(request: ExplorerRequest): Word {
  switch (request.type) {
    case "explore":
      return term("explore", [atom(request.goal), small(request.node)]);
    case "look":
      return term("look", [small(request.node), small(request.ticket)]);
    case "act": {
      const targets = request.targets.map(({ number, node }) => makePair(small(number), small(node)));
      return term("act", [small(request.action + 1), makeList(targets)]);
    }
    default:
      return atom(request.type);
  }
}

function actionsIn(list: Word): Action[] {
  return itemsOf(list).map((action) => {
    const [kind, label] = [1, 2].map((feature) => textOf(partOf(deref(action), feature)));
    return { kind: kind as Action["kind"], label };
  });
}

interface Tree {
  readonly isBest: boolean;
  /** As in the update `nodes`. */
  readonly nodes: number[];
  readonly raised: [node: number, place: string][];
  size: number;
  sent: number;
  raisedSent: number;
  /** The time of the searches that have ended. */
  milliseconds: number;
  searchingSince?: number;
}

/** It shows one tree at a time. The terms that pass are those of ExplorerWindow.oz: its news, and its requests. */
export class PageDisplay {
  private tree: Tree | undefined;
  private settings: ExplorerUpdate | undefined;
  private window: Channel | undefined;
  /** The unfolded paths of each `look` that is under way. */
  private readonly looks = new Map<number, string[]>();

  /** With `holdsProgram`, the program does not end while a window is open. */
  constructor(
    private readonly send: (update: ExplorerUpdate) => void,
    private readonly holdsProgram: boolean,
  ) {}

  /** A new window takes the place of the last. */
  open(window: Channel): Endpoint {
    this.deliver({ type: "close" });
    this.window?.close();
    this.window = window;
    if (this.holdsProgram) window.holdProgram();
    return { receive: (news) => this.tell(news) };
  }

  get isOpen(): boolean {
    return this.window !== undefined;
  }

  request(request: ExplorerRequest): void {
    const { tree } = this;
    const targets = request.type === "act" ? request.targets : "node" in request ? [request] : [];
    // A request may have crossed the news of another tree.
    if (tree === undefined || targets.some(({ node }) => node >= tree.size)) return;
    if (request.type === "look") this.looks.set(request.ticket, request.unfolded);
    this.deliver(request);
  }

  halt(): void {
    this.request({ type: "halt" });
  }

  private tell(news: Word): Word {
    const fields = fieldsOf(news).map(deref);
    const [first, second] = fields;
    switch (textOf(labelOf(news))) {
      case "node":
        this.addNode(smallValue(first), textOf(second), smallValue(fields[2]), smallValue(fields[3]));
        return bool(memoryShare() > CROWDED);
      case "collected":
        return bool(memoryShare() > FULL);
      case "raised":
        this.tree?.raised.push([smallValue(first), textOf(second)]);
        break;
      case "watch":
        watchSpace();
        break;
      case "start":
        this.tree = {
          isBest: first === TRUE,
          nodes: [],
          raised: [],
          size: 1,
          sent: 0,
          raisedSent: 0,
          milliseconds: 0,
        };
        this.looks.clear();
        this.send({ type: "start", isBest: this.tree.isBest });
        break;
      case "searching":
        this.setSearching(first === TRUE);
        break;
      case "settings":
        this.settings = { type: "settings", actions: actionsIn(first), foldsFailed: second === TRUE };
        this.send(this.settings);
        break;
      case "root":
        this.answer(smallValue(first), second, textOf(fields[2]) === "stuck");
        break;
      case "limit":
        this.send({ type: "limit", cause: textOf(first) as LimitCause, count: smallValue(second) });
        break;
      case "closed":
        this.tree = undefined;
        this.send({ type: "closed" });
        this.window?.close();
        this.window = undefined;
    }
    return UNIT;
  }

  resend(): void {
    if (this.tree === undefined) return;
    this.tree.sent = this.tree.raisedSent = 0;
    this.send({ type: "start", isBest: this.tree.isBest });
    if (this.settings) this.send(this.settings);
    this.sendProgress(this.tree);
  }

  flush(): void {
    if (this.tree && this.tree.sent < this.tree.nodes.length) this.sendProgress(this.tree);
  }

  private deliver(request: ExplorerRequest): void {
    this.window?.send(requestTerm(request));
  }

  private addNode(node: number, kind: string, firstChild: number, children: number): void {
    if (this.tree === undefined) return;
    this.tree.nodes.push(node, NODE_KINDS.indexOf(kind as NodeKind), firstChild, children);
    this.tree.size = Math.max(this.tree.size, firstChild + children);
  }

  private setSearching(isSearching: boolean): void {
    const { tree } = this;
    if (tree === undefined) return;
    tree.milliseconds = elapsed(tree);
    tree.searchingSince = isSearching ? performance.now() : undefined;
    this.sendProgress(tree);
  }

  private sendProgress(tree: Tree): void {
    if (tree.raisedSent < tree.raised.length)
      this.send({ type: "raised", places: tree.raised.slice(tree.raisedSent) });
    tree.raisedSent = tree.raised.length;
    if (tree.sent < tree.nodes.length) this.send({ type: "nodes", nodes: tree.nodes.slice(tree.sent) });
    tree.sent = tree.nodes.length;
    this.send({
      type: "progress",
      isSearching: tree.searchingSince !== undefined,
      milliseconds: elapsed(tree),
    });
  }

  private answer(ticket: number, root: Word, isStuck: boolean): void {
    const { outline } = outlineOf(root, this.looks.get(ticket) ?? []);
    this.looks.delete(ticket);
    const open = isStuck ? openPartOf(root) : undefined;
    this.send({ type: "root", ticket, outline, blocked: groupedByPlace(blockedInSpace()), open });
  }
}

const elapsed = ({ milliseconds, searchingSince }: Tree): number =>
  milliseconds + (searchingSince === undefined ? 0 : performance.now() - searchingSince);
