/** One listener for all the programs that share a signal, since Node warns of a leak at the eleventh. */
interface Watch {
  readonly actions: Set<() => void>;
  listener(): void;
}

const watches = new WeakMap<AbortSignal, Watch>();

function newWatch(): Watch {
  const actions = new Set<() => void>();
  return {
    actions,
    listener() {
      for (const action of actions) action();
    },
  };
}

/** Gives the function that ends the watch. */
export function watchSignal(signal: AbortSignal, action: () => void): () => void {
  const watch = watches.get(signal) ?? newWatch();
  watches.set(signal, watch);
  if (watch.actions.size === 0) signal.addEventListener("abort", watch.listener);
  watch.actions.add(action);
  return () => {
    watch.actions.delete(action);
    if (watch.actions.size === 0) signal.removeEventListener("abort", watch.listener);
  };
}
