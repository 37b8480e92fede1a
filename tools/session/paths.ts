/** Paths as the tools keep them: absolute, with `/` between the parts, after a drive letter on Windows. */

const ROOT = /^(?:[A-Za-z]:|\/(?=\/))?\//;

/**
 * `path` as seen from a folder. It may be a `file:` URL. `..` leaves the folder before it or, if that is a
 * link, the one that `targetOf` gives for it. Windows goes by the names alone.
 */
export function resolvePath(
  folder: string,
  path: string,
  targetOf?: (link: string) => string | undefined,
): string {
  const isWindows = !folder.startsWith("/") || folder.startsWith("//");
  let plain = path.replace(/^file:(\/\/(localhost)?(?=\/))?/, "");
  if (isWindows) plain = plain.replaceAll("\\", "/").replace(/^\/(?=[A-Za-z]:)/, "");
  const whole = ROOT.test(plain) ? plain : `${folder.replace(/\/$/, "")}/${plain}`;
  const [root] = ROOT.exec(whole) as RegExpExecArray;
  let parts: string[] = [];
  for (const part of whole.slice(root.length).split("/")) {
    if (part === "..") {
      const target = isWindows ? undefined : targetOf?.(root + parts.join("/"));
      parts = (target?.split("/").slice(1) ?? parts).slice(0, -1);
    } else if (part !== "" && part !== ".") parts.push(part);
  }
  return root + parts.join("/");
}

export const folderOf = (path: string): string => resolvePath(path, "..");

/** The way from a folder to a path, with `..` where it must go up. */
export function relativePath(folder: string, path: string): string {
  const from = folder.replace(/\/$/, "").split("/");
  const to = path.split("/");
  if (from[0] !== to[0]) return path;
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  return [...from.slice(common).fill(".."), ...to.slice(common)].join("/") || ".";
}

/** For messages: relative to the folder, unless that is the longer way to say it. */
export function shortPath(folder: string, path: string): string {
  const relative = relativePath(folder, path);
  return relative.length < path.length ? relative : path;
}

/** `X.oz`, `X.ozb` and `X.ozf` are one module, `X`. */
export const withoutExtension = (path: string): string => path.replace(/\.oz[bf]?$/, "");
