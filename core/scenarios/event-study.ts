import { PRESETS } from '../breakers/presets.ts';
import { proposalId } from '../breakers/proposals.ts';
import { InputError } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import type { MarketData } from '../prices/market-data.ts';
import { parseStudy } from '../study/parse.ts';
import type { Position } from '../study/positions.ts';
import { runStudy } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import { Zone } from '../time/zone.ts';
import { describeDay } from '../time/day.ts';
import { knownNode, storedIn } from './bases.ts';
import type { FoundEvent } from './results.ts';
import { periodOf } from './select.ts';

type Event = Pick<FoundEvent, 'proposal' | 'node' | 'at' | 'period'>;

function settles(study: Study, stored: MarketData): boolean {
  try {
    runStudy(parseStudy(study), stored);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The books to try, best first: the study's, moved to the event's node where it must be; then a plain load. */
function booksFor(study: Study, event: Event, { catalog }: MarketData): Position[][] {
  const period = periodOf({ ...study, period: event.period });
  const priced = catalog.filter((info) => info.kind === 'lmp' && storedIn(info, period));
  const node = event.node?.id ?? priced[0]?.node;
  if (node === undefined) return [];
  const moved = study.positions.map((position) =>
    'node' in position && !knownNode(priced, position.node) ? { ...position, node } : position,
  );
  const hasRt = priced.some((info) => info.node === node && info.market === 'rt');
  const load: Position = { id: 'Example 100 MW load', kind: 'load', node, daMw: '0', rtMw: '100' };
  return [moved, hasRt ? [load] : []].filter((book) => book.length > 0);
}

/** A study of one found event, on history, with as much of `study` as can be settled then. */
export function eventStudy(study: Study, event: Event, stored: MarketData): Study {
  const { version, timeZone, holidays, prices, proposals, cash } = study;
  const day = describeDay(Zone.named(timeZone).dayOf(Date.parse(event.at)));
  const hasOwn = proposals.some((spec) => proposalId(spec) === event.proposal.id);
  const bare = parseStudy({
    version,
    name: `${day} at ${event.node?.name ?? 'the RTO'}`.slice(0, STUDY_LIMITS.nameLength),
    period: event.period,
    timeZone,
    holidays,
    prices,
    monitor: { rto: event.node?.id },
    proposals: hasOwn
      ? proposals
      : PRESETS.map(({ id }) => id).filter((id) => id === event.proposal.id),
    cash,
  });
  const { assessments, bonusPool, uplift } = study;
  const candidates = booksFor(study, event, stored).flatMap((positions) =>
    (['refuse', 'skip'] as const).map((gaps) => ({
      ...bare,
      positions,
      gaps,
      assessments,
      bonusPool,
      uplift,
    })),
  );
  return candidates.find((candidate) => settles(candidate, stored)) ?? bare;
}
