import { type Ref, watch } from 'vue';

const GAP = 4;

/**
 * Shows the popup in the top layer, where no ancestor clips it, and keeps it at its anchor. It stays in its place in
 * the document, so it inherits the theme and works inside a modal dialog.
 */
export function usePopover(anchor: Ref<HTMLElement | undefined>, popup: Ref<HTMLElement | undefined>): void {
  watch(
    popup,
    (element, _, onCleanup) => {
      const box = anchor.value;
      if (!element?.isConnected || !box) return;
      // An older browser shows it as a fixed element.
      element.showPopover?.();

      // No event tells of everything that can move the anchor.
      let frame: number;
      const follow = () => {
        place(box, element);
        frame = requestAnimationFrame(follow);
      };
      follow();

      // Absent from the DOM of some test runners.
      const observer =
        globalThis.IntersectionObserver &&
        new IntersectionObserver((entries) => {
          element.style.visibility = entries.at(-1)?.isIntersecting ? '' : 'hidden';
        });
      observer?.observe(box);

      onCleanup(() => {
        cancelAnimationFrame(frame);
        observer?.disconnect();
      });
    },
    { flush: 'post' },
  );
}

/** Below the anchor, or above it when it does not fit and there is more room there. */
function place(anchor: HTMLElement, popup: HTMLElement): void {
  const { top, bottom, left, width } = anchor.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const [above, below] = [top - 2 * GAP, innerHeight - bottom - 2 * GAP];
  const { style } = popup;
  const tallest = 17 * Number.parseFloat(getComputedStyle(popup).fontSize);
  const content = [...popup.children].reduce((sum, child) => sum + child.scrollHeight, 0);
  const flipped = Math.min(content, tallest) > below && above > below;
  style.minWidth = `${width}px`;
  style.maxHeight = `${Math.min(tallest, flipped ? above : below)}px`;
  style.top = `${flipped ? top - GAP - popup.offsetHeight : bottom + GAP}px`;
  style.left = `${Math.max(0, Math.min(left, clientWidth - popup.offsetWidth))}px`;
}
