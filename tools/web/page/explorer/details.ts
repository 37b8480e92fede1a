/** The root variable of the selected node, with what differs from its parent, or from another node, marked. */
import type { ExplorerRequest, Look, NodeKind } from "../../protocol.ts";
import { byId, element, numeral } from "../dom.ts";
import { TermView } from "../term-view.ts";
import { blockedItem, type WithLinks } from "../threads-pane.ts";
import { shapeOfKind } from "./shapes.ts";
import { iconOf } from "./svg.ts";
import { NO_NODE, TOP, type Tree } from "./tree.ts";

const TITLES: Readonly<Record<NodeKind, string>> = {
  unexplored: "Unexplored",
  choice: "Choice",
  failed: "Failed",
  solved: "Solved",
  stuck: "Solved, but stuck",
  suspended: "Suspended",
  raised: "Raised an exception",
};

const REMARKS: Partial<Record<NodeKind, string>> = {
  unexplored: "the root is its parent's",
  failed: "the root is its parent's",
  raised: "the root is its parent's",
  stuck: "threads or propagators are left in it",
  suspended: "it waits for a variable outside the space",
};

function rankOf({ best, isComplete }: Tree, node: number): string | undefined {
  return node !== best ? undefined : isComplete ? "the best" : "the best so far";
}

/** While a key is held down, only the node where it stops is recomputed. */
const PAUSE = 40;

export class Details {
  private readonly pane = byId("node-details");
  private tree: Tree | undefined;
  private selected = TOP;
  private compared = NO_NODE;
  private key = "";
  private unfolded: string[] = [];
  private readonly tickets = new Map<number, number>();
  private readonly roots = new Map<number, Look>();
  /** Other pages get the answers too. */
  private lastTicket = Math.floor(Math.random() * 2 ** 29);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly ask: (request: ExplorerRequest) => void,
    private readonly withLinks: WithLinks,
  ) {}

  show(tree: Tree, selected: number, compared: number): void {
    const key = [
      selected,
      compared,
      tree.kinds[selected],
      tree.kinds[compared],
      rankOf(tree, selected),
    ].join();
    if (tree === this.tree && key === this.key) return;
    if (tree !== this.tree) this.pane.replaceChildren();
    this.tree = tree;
    this.key = key;
    this.selected = selected;
    this.compared = compared;
    this.unfolded = [];
    this.fetch();
  }

  answer(ticket: number, look: Look): void {
    const node = this.tickets.get(ticket);
    if (node === undefined) return;
    this.tickets.delete(ticket);
    this.roots.set(node, look);
    if (this.tickets.size === 0) this.draw();
  }

  /** The node itself if it has a space to look into, else its parent. */
  private sourceOf(node: number): number {
    const { kinds, parents } = this.tree as Tree;
    return /failed|raised|unexplored/.test(kinds[node]) ? parents[node] : node;
  }

  private get other(): number {
    return this.compared === NO_NODE
      ? (this.tree as Tree).parents[this.selected]
      : this.sourceOf(this.compared);
  }

  private fetch(): void {
    this.tickets.clear();
    this.roots.clear();
    this.pane.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const node of new Set([this.sourceOf(this.selected), this.other])) {
        if (node === NO_NODE) continue;
        this.tickets.set(++this.lastTicket, node);
        this.ask({ type: "look", node, ticket: this.lastTicket, unfolded: this.unfolded });
      }
      if (this.tickets.size === 0) this.draw();
    }, PAUSE);
  }

  private draw(): void {
    const own = this.roots.get(this.sourceOf(this.selected));
    const other = this.roots.get(this.other);
    const isComparing = this.compared !== NO_NODE;
    const cards = isComparing ? [this.card(this.compared, other, own)] : [];
    if (this.compared === this.selected)
      cards.push(element("p", "hint", "Select another node to compare with."));
    else cards.push(this.card(this.selected, own, other));
    this.pane.replaceChildren(...cards);
    this.pane.ariaBusy = "false";
  }

  private card(node: number, root: Look | undefined, other: Look | undefined): HTMLElement {
    const tree = this.tree as Tree;
    const kind = tree.kinds[node];
    const facts = [
      rankOf(tree, node),
      `depth ${numeral(tree.depths[node])}`,
      node !== TOP && `alternative ${tree.alternativeOf(node)} of ${tree.widths[tree.parents[node]]}`,
      root && REMARKS[kind],
    ];
    const heading = element(
      "h3",
      "",
      iconOf(shapeOfKind(node === tree.best ? "best" : kind)),
      TITLES[kind],
      " ",
    );
    heading.append(element("span", "facts", facts.filter(Boolean).join(" · ")));
    const view = new TermView((path) => {
      this.unfolded.push(path);
      this.fetch();
    });
    if (root) view.contrast(root.outline, other?.outline);
    const causes = this.causesOf(node, root);
    return element(
      "div",
      "card",
      heading,
      ...(causes.length > 0 ? [element("ul", "causes", ...causes)] : []),
      view.node,
    );
  }

  /** Why a node has raised, is stuck or is suspended. */
  private causesOf(node: number, look: Look | undefined): HTMLElement[] {
    const { kinds, raisedAt } = this.tree as Tree;
    const item = (text: string): HTMLElement[] => [element("li", "", ...this.withLinks(text))];
    if (kinds[node] === "raised") {
      const place = raisedAt.get(node);
      return item(
        `The exception${place ? ` at ${place}` : ""} was reported as an error. Nothing below this node was searched.`,
      );
    }
    if (look === undefined || (kinds[node] !== "stuck" && kinds[node] !== "suspended")) return [];
    if (look.blocked.length > 0) return look.blocked.map((blocked) => blockedItem(blocked, this.withLinks));
    if (kinds[node] === "suspended")
      return item(
        "No thread waits: the script has bound or constrained a variable that was declared outside it.",
      );
    return item(
      `No thread waits, but ${look.open ?? "a variable outside the root"} is not determined. Is it distributed?`,
    );
  }
}
