import { useState } from 'preact/hooks';

export interface Action {
  busy: boolean;
  error?: unknown;
  /** Does nothing while an earlier call runs. A fault goes to `error`. */
  run(work: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false });
  return {
    ...state,
    async run(work) {
      if (state.busy) return;
      setState({ busy: true });
      try {
        await work();
        setState({ busy: false });
      } catch (error) {
        setState({ busy: false, error });
      }
    },
  };
}
