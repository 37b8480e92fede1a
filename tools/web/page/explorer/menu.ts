/** The Explorer's commands, as a menu and as keys. */
import { button, byId, element } from "../dom.ts";

export interface Command {
  readonly label: string;
  /** Values of `KeyboardEvent.key`. The first is shown. */
  readonly keys?: readonly string[];
  /** The button that gives the command, if it is not in the menu. */
  readonly button?: string;
  readonly isEnabled?: boolean;
  run(): void;
}

export type Sections = Readonly<Record<string, readonly Command[]>>;

function itemOf({ label, keys, isEnabled = true, run }: Command, menu: HTMLElement): HTMLElement {
  const item = button("", label, () => {
    menu.hidePopover();
    byId("tree").focus();
    run();
  });
  item.disabled = !isEnabled;
  if (keys) item.append(element("kbd", "", keys[0].length === 1 ? keys[0].toUpperCase() : keys[0]));
  return item;
}

/** `sections` is asked anew each time, since what can be done depends on the selected node. */
export function setUpCommands(sections: () => Sections): void {
  const menu = byId("explorer-menu");
  const give = (test: (command: Command) => boolean | undefined): boolean => {
    const command = Object.values(sections()).flat().find(test);
    if (command?.isEnabled ?? true) command?.run();
    return command !== undefined;
  };
  for (const control of byId("explorer").querySelectorAll<HTMLElement>("[data-command]"))
    control.onclick = ({ detail: clicks }) => {
      if (clicks > 0) byId("tree").focus();
      give((command) => command.button === control.id);
    };
  byId("explorer").onkeydown = (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const isOnTree = target === byId("tree");
    if (ctrlKey || metaKey || altKey || menu.matches(":popover-open")) return;
    // A button or link keeps the keys that press it, and the details keep those that scroll them.
    const isScrolling = key !== "Escape" && key.length > 1 && target === byId("node-details");
    if (!isOnTree && (key === "Enter" || key === " " || isScrolling)) return;
    if (give(({ keys }) => keys?.includes(key.length === 1 ? key.toLowerCase() : key)))
      event.preventDefault();
  };
  menu.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    const groups = Object.entries(sections()).flatMap(([title, commands]) => {
      const items = commands.filter((command) => !command.button).map((command) => itemOf(command, menu));
      return title && items.length > 0 ? element("section", "", element("h3", "", title), ...items) : [];
    });
    menu.replaceChildren(...groups);
    const { bottom, right } = byId("explorer-more").getBoundingClientRect();
    menu.style.setProperty("--top", `${bottom + 4}px`);
    menu.style.setProperty("--right", `${Math.max(innerWidth - right, 8)}px`);
  });
}
