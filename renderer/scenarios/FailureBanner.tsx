import type { Failure } from '../../main/failure.ts';
import { problemWords } from '../app/problems.ts';
import { Banner } from '../ui/layout.tsx';

const MOST_LISTED = 5;

export function FailureBanner({ failure: { kind, message, problems } }: { failure: Failure }) {
  if (kind === 'cancelled') return <Banner tone="info">Cancelled.</Banner>;
  const listed = problems.slice(0, MOST_LISTED).map(problemWords);
  return <Banner tone="error">{listed.length > 0 ? listed.join('\n') : message}</Banner>;
}
