import { type Proposal, resolveProposals } from '../breakers/proposals.ts';
import { type Replay, replayProposal } from '../breakers/replay.ts';
import { type PublishedPrices, publishedPrices, UNCAPPED } from '../breakers/reprice.ts';
import { mapAll } from '../errors.ts';
import { remember, RunMemo } from '../memo.ts';
import type { MarketData } from '../prices/market-data.ts';
import { resolveMonitor } from '../prices/monitor.ts';
import { type GapSettings, PriceBook } from '../prices/price-book.ts';
import { type copySeries, reusingCopier } from '../prices/series.ts';
import { type Account, openAccount, type SettlementContext } from '../settlement/account.ts';
import { assessCapacity } from '../settlement/capacity.ts';
import { type Ledger, settleStatusQuo, settleUnder } from '../settlement/ledger.ts';
import { makeUplift } from '../settlement/uplift.ts';
import { makeCalendar } from '../time/calendar.ts';
import type { Study } from './schema.ts';

/** The book under the status quo or under one proposal. */
export interface Outcome {
  /** Both are absent for the status quo. */
  proposal?: Proposal;
  replay?: Replay;
  /** One for each account; absent if the proposal cannot be evaluated. */
  ledgers?: readonly Ledger[];
  /** Made on demand, as the repriced series of a long study are too large to keep. */
  prices: () => PublishedPrices;
}

/** A settled study. The report, the explanations and the workbook are all read from it. */
export interface Run extends SettlementContext {
  study: Study;
  accounts: readonly Account[];
  /** The status quo first. */
  outcomes: readonly [Outcome & { ledgers: readonly Ledger[] }, ...Outcome[]];
}

export interface RunOptions {
  /** Reuses what earlier runs on this same `MarketData` object computed. */
  memo?: RunMemo;
  /** Prices a long suspension. `key` must change whenever `price` would. */
  supplyCurve?: { key: string; price: NonNullable<GapSettings['supplyCurve']> };
  /** Replaces the stored-price shortcut with prices that were cleared under the proposal. */
  reprice?: {
    key: string;
    prices: (proposal: Proposal, replay: Replay, shortcut: PublishedPrices) => PublishedPrices;
  };
  /** Called between steps; it may throw to cancel the run. */
  onProgress?: (share: number) => void;
}

const dataIds = new WeakMap<MarketData, number>();
let lastDataId = 0;

const identify = (data: MarketData) => remember(dataIds, data, () => ++lastDataId);

/** Memo keys nest, so each distinct part is replaced by a short number. */
let lastKeyId = 0;
const shortKey = (memo: RunMemo, ...parts: unknown[]) =>
  memo.get(`key ${JSON.stringify(parts)}`, () => ++lastKeyId);

function openMarket(study: Study, data: MarketData, memo: RunMemo, options: RunOptions) {
  const { period, timeZone, holidays, gaps, shortSuspensionHours } = study;
  const { supplyCurve } = options;
  const calendar = memo.get(`calendar ${JSON.stringify([period, timeZone, holidays])}`, () =>
    makeCalendar(study),
  );
  const bookKey = shortKey(
    memo,
    identify(data),
    period,
    timeZone,
    gaps,
    shortSuspensionHours,
    supplyCurve?.key,
  );
  const book = memo.get(
    `book ${bookKey}`,
    () =>
      new PriceBook(data, calendar, {
        gaps,
        shortSuspensionHours,
        supplyCurve: supplyCurve?.price,
      }),
  );
  const marketplace = { calendar, book, monitor: resolveMonitor(study.monitor, book) };
  const key = shortKey(memo, bookKey, holidays, study.monitor, study.uplift);
  const uplift = memo.get(
    `uplift ${key}`,
    () => study.uplift && makeUplift(study.uplift, marketplace),
  );
  return { key, context: { ...marketplace, gaps, uplift } };
}

function openAccounts(study: Study, context: SettlementContext, marketKey: number, memo: RunMemo) {
  const committed = study.positions.filter((p) => p.kind === 'generator' && p.cp);
  const capacityKey = shortKey(memo, marketKey, study.assessments, study.bonusPool, committed);
  const assessed = memo.get(`capacity ${capacityKey}`, () => assessCapacity(study, context));
  return mapAll(study.positions, (position, i) => {
    const own = assessed.get(position.id);
    const key = shortKey(memo, own ? capacityKey : marketKey, position);
    const open = () => openAccount(position, own, context, ['positions', i]);
    return { key, account: memo.get(`account ${key}`, open) };
  });
}

/** Replays each proposal on `data` and settles the book under it. */
export function settleStudy(study: Study, data: MarketData, options: RunOptions = {}): Run {
  const { memo = new RunMemo(), reprice, onProgress } = options;
  memo.startRun();
  const { key: marketKey, context } = openMarket(study, data, memo, options);
  const { calendar } = context;
  const opened = openAccounts(study, context, marketKey, memo);
  const proposals = resolveProposals(study.proposals, calendar.zone);
  const progress = (step: number, i: number) =>
    onProgress?.((step + i / opened.length) / (proposals.length + 1));

  const statusQuo = opened.map(({ key, account }, i) => {
    progress(0, i);
    return memo.get(`ledger ${key}`, () => settleStatusQuo(account, calendar));
  });

  // A ledger keeps no series, so each proposal can reprice in the memory of the one before.
  const scratchCopy = reusingCopier();
  const outcomes = proposals.map((proposal, step): Outcome => {
    const ruleKey = shortKey(memo, marketKey, proposal.rule, reprice?.key);
    const replay = memo.get(`replay ${ruleKey}`, () => replayProposal(proposal, context));
    if (replay.activations.length === 0) {
      const ledgers = replay.evaluable ? statusQuo : undefined;
      return { proposal, replay, ledgers, prices: () => UNCAPPED };
    }
    const pricesWith = (copy?: typeof copySeries) => {
      const shortcut = publishedPrices(proposal.rule.effect, replay.activations, context, copy);
      return reprice ? reprice.prices(proposal, replay, shortcut) : shortcut;
    };
    let published: PublishedPrices | undefined;
    const ledgers = opened.map(({ key, account }, i) => {
      progress(step + 1, i);
      return memo.get(`ledger ${key} ${ruleKey}`, () =>
        settleUnder((published ??= pricesWith(scratchCopy)), account, statusQuo[i]!, calendar),
      );
    });
    published = undefined;
    return { proposal, replay, ledgers, prices: () => pricesWith() };
  });

  return {
    ...context,
    study,
    accounts: opened.map(({ account }) => account),
    outcomes: [{ ledgers: statusQuo, prices: () => UNCAPPED }, ...outcomes],
  };
}
