import type { Failure } from '../../main/failure.ts';
import { Banner } from '../ui/layout.tsx';

/** Stands in for an answer that has not come, or has failed. */
export function Pending({ failure }: { failure: Failure | undefined }) {
  return failure ? (
    <Banner tone="error">{failure.message}</Banner>
  ) : (
    <p className="muted prices-pending">Reading…</p>
  );
}
