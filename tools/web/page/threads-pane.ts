/** The list of blocked threads. */
import type { BlockedThread } from "../protocol.ts";
import { byId, element, numeral } from "./dom.ts";

export type WithLinks = (text: string) => (Node | string)[];

export function blockedItem(
  { place, procedure, awaited, count }: BlockedThread,
  withLinks: WithLinks,
): HTMLElement {
  const what = element("span", "", count > 1 ? `${numeral(count)} threads wait for ` : "Waits for ");
  what.append(element("b", "", awaited));
  if (procedure) what.append(" in ", element("code", "", procedure));
  return element("li", "", what, " ", element("span", "where", ...withLinks(place)));
}

export function showThreads(blocked: readonly BlockedThread[], hasMore: boolean, withLinks: WithLinks): void {
  const total = blocked.reduce((sum, { count }) => sum + count, 0);
  for (const badge of document.querySelectorAll(".thread-count"))
    badge.textContent = total > 0 ? numeral(total) + (hasMore ? "+" : "") : "";
  byId("blocked").replaceChildren(...blocked.map((each) => blockedItem(each, withLinks)));
}
