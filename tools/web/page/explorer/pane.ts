/** The Explorer: the selection, and what each command does with it. The search itself runs in Oz. */
import type { Action, ExplorerRequest, ExplorerUpdate, Goal, LimitCause } from "../../protocol.ts";
import { byId, download, numeral, setEnabled } from "../dom.ts";
import { showPane } from "../frame.ts";
import type { WithLinks } from "../threads-pane.ts";
import { TreeCanvas } from "./canvas.ts";
import { Details } from "./details.ts";
import { type Command, type Sections, setUpCommands } from "./menu.ts";
import { positionOf, rowOf, Stage } from "./scene.ts";
import { showStatus } from "./status.ts";
import { svgOf } from "./svg.ts";
import { HAS_UNEXPLORED, NO_NODE, TOP, Tree } from "./tree.ts";

const ZOOM_STEP = 1.6;

const PAUSES: Readonly<Record<LimitCause, (count: string) => string>> = {
  nodes: (count) => `The search has paused after ${count} nodes. Ask again to go on.`,
  depth: (count) =>
    `The search has paused at depth ${count}: this branch may be endless. Ask again to go on.`,
  memory: () =>
    "The search has paused, since memory is nearly full. Reset or Close frees what the tree takes.",
};

export class ExplorerPane {
  private tree = new Tree();
  private selected = TOP;
  private compared = NO_NODE;
  private numbers = new Map<number, number>();
  private actions: readonly Action[] = [];
  /** The place in `actions` of the information action that a double click gives. */
  private information = 0;
  private isSearching = false;
  /** The search whose end is to select a solution, with how many there were before it. */
  private quest: { goal: Goal; node: number; solutions: number } | undefined;
  private isFrozen = false;
  private mustFollow = false;
  private readonly details: Details;
  private readonly canvas = new TreeCanvas(byId("tree"), {
    highlights: () => ({ selected: this.selected, compared: this.compared, numbers: this.numbers }),
    picked: (node) => this.select(node),
    doubleClicked: () => this.activate(),
  });
  private readonly stage = new Stage((scene) => {
    if (scene.tree !== this.tree) return;
    this.canvas.show(scene);
    if (this.mustFollow) this.canvas.follow("bringIntoView");
    this.mustFollow = false;
  });

  constructor(
    private readonly ask: (request: ExplorerRequest) => void,
    withLinks: WithLinks,
  ) {
    this.details = new Details(ask, withLinks);
    setUpCommands(() => this.commands());
  }

  update(update: ExplorerUpdate): void {
    switch (update.type) {
      case "start":
        this.start(update.isBest);
        break;
      case "nodes":
        this.tree.add(update.nodes);
        this.stage.request(this.tree);
        break;
      case "raised":
        for (const [node, place] of update.places) this.tree.raisedAt.set(node, place);
        break;
      case "progress":
        this.progress(update.isSearching, update.milliseconds);
        break;
      case "settings":
        this.actions = update.actions;
        this.information = update.actions.findLastIndex(({ kind }) => kind === "information");
        this.tree.foldsFailed = update.foldsFailed;
        this.stage.request(this.tree);
        break;
      case "root":
        this.details.answer(update.ticket, update);
        break;
      case "limit":
        this.quest = undefined;
        byId("explorer-note").textContent = PAUSES[update.cause](numeral(update.count));
        break;
      case "closed":
        this.tree = new Tree();
        this.canvas.show(undefined);
        this.isSearching = false;
        document.body.classList.remove("exploring", "explorer-large");
        if (document.body.dataset.pane === "explorer") showPane("browser");
    }
  }

  repaint(): void {
    this.canvas.repaint();
  }

  /** The program is gone, and the tree can only be looked at. */
  freeze(): void {
    this.isFrozen = true;
    this.isSearching = false;
    this.refresh();
  }

  halt(): void {
    this.quest = undefined;
    if (this.isSearching) this.ask({ type: "halt" });
  }

  private start(isBest: boolean): void {
    this.tree = Object.assign(new Tree(), { foldsFailed: this.tree.foldsFailed, isBest });
    this.selected = TOP;
    this.compared = NO_NODE;
    this.numbers = new Map();
    this.quest = { goal: "all", node: TOP, solutions: 0 };
    this.canvas.show(undefined);
    this.canvas.camera.fit();
    document.body.classList.add("exploring");
    showPane("explorer");
  }

  private progress(isSearching: boolean, milliseconds: number): void {
    this.isSearching = isSearching;
    if (isSearching) byId("explorer-note").textContent = "";
    showStatus(this.tree, milliseconds);
    if (!isSearching) this.endQuest();
    this.refresh();
  }

  /** A search for the next solution goes on to the right when the selected subtree has none. */
  private endQuest(): void {
    const { tree, quest } = this;
    this.quest = undefined;
    if (quest === undefined) return;
    const found = tree.isBest
      ? tree.solutions.slice(quest.solutions).at(-1)
      : tree.solutions[quest.solutions];
    if (found !== undefined) this.select(found);
    else if (quest.goal === "next" && !tree.holds(quest.node, HAS_UNEXPLORED)) this.explore("next");
  }

  private refresh(): void {
    for (const { button, isEnabled = true } of Object.values(this.commands()).flat())
      if (button) setEnabled(byId(button), isEnabled);
    byId("explorer").ariaBusy = String(this.isSearching);
    byId("compare").ariaPressed = String(this.compared !== NO_NODE);
    this.details.show(this.tree, this.selected, this.compared);
    this.canvas.repaint();
  }

  private select(node: number): void {
    if (node === NO_NODE) return;
    const { scene } = this.canvas;
    this.selected = node;
    if (this.isSearching) this.quest = undefined;
    if (scene && scene.nodes[positionOf(scene, node)] === node) this.canvas.follow("bringIntoView");
    else {
      this.tree.reveal(node);
      this.rearrange();
    }
    this.refresh();
  }

  private rearrange(): void {
    this.mustFollow = true;
    this.stage.request(this.tree);
  }

  /** Where nothing is left below the selected node, the search backtracks to where something is. */
  private explore(goal: Goal): void {
    const { tree } = this;
    let node = tree.nearestOpen(this.selected);
    if (node === NO_NODE || this.isSearching) return;
    if (goal === "step") {
      node = tree.leafWith(node, HAS_UNEXPLORED);
      // What is explored by hand stays in view, even if it fails.
      tree.reveal(node);
      this.select(node);
    } else this.quest = { goal, node, solutions: tree.solutions.length };
    this.ask({ type: "explore", goal, node });
  }

  private activate(): void {
    const kind = this.tree.kinds[this.selected];
    if (kind === "unexplored") this.explore("step");
    else if (kind === "choice") this.toggleFold();
    else if (kind !== "failed" && kind !== "raised") this.act(this.information);
  }

  private toggleFold(): void {
    this.tree.setFolded(this.selected, !this.tree.isFolded(this.selected));
    this.rearrange();
  }

  private refold(node: number, foldsFailed: boolean): void {
    const { tree } = this;
    tree.refold(node, foldsFailed);
    for (let above = this.selected; above !== NO_NODE; above = tree.parents[above])
      if (tree.isFolded(above)) this.selected = above;
    this.rearrange();
    this.refresh();
  }

  private moveAlongRow(step: 1 | -1): void {
    const { scene } = this.canvas;
    if (scene === undefined) return;
    const position = positionOf(scene, this.selected);
    const row = rowOf(scene, position);
    if (position + step >= scene.rows[row] && position + step < scene.rows[row + 1])
      this.select(scene.nodes[position + step]);
  }

  private outermost(side: "left" | "right"): number {
    const { tree } = this;
    let node = TOP;
    while (tree.widths[node] > 0 && !tree.isFolded(node))
      node = tree.firstChildren[node] + (side === "left" ? 0 : tree.widths[node] - 1);
    return node;
  }

  private targetsOf({ kind }: Action): number[] | undefined {
    const { kinds } = this.tree;
    const nodes = kind === "compare" ? [this.compared, this.selected] : [this.selected];
    const isFit = (node: number): boolean =>
      node !== NO_NODE &&
      kinds[node] !== "unexplored" &&
      (kind === "statistics" || !/failed|raised|suspended/.test(kinds[node]));
    return nodes.every(isFit) ? nodes : undefined;
  }

  private act(action: number): void {
    const targets = this.targetsOf(this.actions[action])?.map((node) => {
      const number = this.numbers.get(node) ?? this.numbers.size + 1;
      this.numbers.set(node, number);
      return { node, number };
    });
    if (targets === undefined) return;
    if (this.actions[action].kind === "information") this.information = action;
    this.ask({ type: "act", action, targets });
    this.canvas.repaint();
  }

  private commands(): Sections {
    const { tree, selected, canvas } = this;
    const canSearch = !this.isSearching && !this.isFrozen && tree.counts.unexplored > 0;
    const hasChildren = tree.widths[selected] > 0;
    const search = (goal: Goal, key: string): Command => ({
      label: goal,
      button: `explore-${goal}`,
      keys: [key],
      isEnabled: canSearch,
      run: () => this.explore(goal),
    });
    const move = (label: string, key: string, target: () => number): Command => ({
      label,
      keys: [key],
      run: () => this.select(target()),
    });
    const actions = (kind: Action["kind"]): Command[] =>
      this.actions.flatMap((action, index) => {
        if (action.kind !== kind) return [];
        const keys = index === this.information ? ["i"] : undefined;
        return { label: action.label, keys, isEnabled: !!this.targetsOf(action), run: () => this.act(index) };
      });
    return {
      "": [
        search("step", "s"),
        search("next", "n"),
        search("all", "a"),
        {
          label: "Halt",
          button: "halt",
          keys: ["Escape"],
          isEnabled: this.isSearching,
          run: () => this.halt(),
        },
        { label: "Compare", button: "compare", keys: ["m"], run: () => this.toggleCompared() },
        { label: "Zoom in", button: "zoom-in", keys: ["+", "="], run: () => canvas.zoom(ZOOM_STEP) },
        { label: "Zoom out", button: "zoom-out", keys: ["-"], run: () => canvas.zoom(1 / ZOOM_STEP) },
        { label: "Fit", button: "zoom-fit", keys: ["0"], run: () => canvas.zoom(0) },
        { label: "Enlarge", button: "enlarge", run: () => document.body.classList.toggle("explorer-large") },
        { label: "Open", keys: ["Enter", " "], run: () => this.activate() },
        { label: "Left", keys: ["ArrowLeft"], run: () => this.moveAlongRow(-1) },
        { label: "Right", keys: ["ArrowRight"], run: () => this.moveAlongRow(1) },
        move("Up", "ArrowUp", () => tree.parents[selected]),
        move("Down", "ArrowDown", () => (hasChildren ? tree.firstChildren[selected] : NO_NODE)),
      ],
      Move: [
        move("Top node", "t", () => TOP),
        move("Next solution", "]", () => tree.solutionBeside(selected, 1)),
        move("Previous solution", "[", () => tree.solutionBeside(selected, -1)),
        ...(tree.isBest ? [move("Best solution", "o", () => tree.best)] : []),
        move("Leftmost", "Home", () => this.outermost("left")),
        move("Rightmost", "End", () => this.outermost("right")),
        move("Backtrack", "b", () => (selected === TOP ? NO_NODE : tree.nearestOpen(tree.parents[selected]))),
        { label: "Centre on the node", keys: ["c"], run: () => canvas.follow("centre") },
      ],
      Fold: [
        { label: "Fold or unfold", keys: ["h"], isEnabled: hasChildren, run: () => this.toggleFold() },
        { label: "Unfold all below", isEnabled: hasChildren, run: () => this.refold(selected, false) },
        { label: "Fold failed subtrees", keys: ["f"], run: () => this.refold(TOP, true) },
        { label: "Unfold the whole tree", keys: ["u"], run: () => this.refold(TOP, false) },
      ],
      "Information actions": actions("information"),
      "Compare actions": actions("compare"),
      "Statistics actions": actions("statistics"),
      Tree: [
        { label: "Export as SVG", run: () => this.exportSvg() },
        { label: "Reset", keys: ["r"], run: () => this.ask({ type: "reset" }) },
        { label: "Close", run: () => this.ask({ type: "close" }) },
      ],
    };
  }

  private toggleCompared(): void {
    this.compared = this.compared === NO_NODE ? this.selected : NO_NODE;
    this.refresh();
  }

  private exportSvg(): void {
    const { scene } = this.canvas;
    if (scene) download("search-tree.svg", "image/svg+xml", svgOf(scene, this.numbers));
  }
}
