import { PAGE_SIZE } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';

export function Pager({ page, total, setPage }: { page: number; total: number; setPage(page: number): void }) {
  const t = useTexts();
  const pages = Math.ceil(total / PAGE_SIZE);
  if (pages <= 1) return null;
  const step = (to: number, label: string, sign: string) => {
    const exists = to >= 0 && to < pages;
    return (
      <button
        type="button"
        class="icon"
        aria-label={label}
        aria-disabled={!exists}
        onClick={() => exists && setPage(to)}
      >
        {sign}
      </button>
    );
  };
  return (
    <div class="pager">
      {step(page - 1, t.previous, '‹')}
      <select aria-label={t.page} value={page} onChange={(event) => setPage(Number(event.currentTarget.value))}>
        {[...Array(pages).keys()].map((number) => (
          <option key={number} value={number}>{`${number + 1} / ${pages}`}</option>
        ))}
      </select>
      {step(page + 1, t.next, '›')}
    </div>
  );
}
