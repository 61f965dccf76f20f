import type { CapabilityReport } from '../../core/fleet/assignments.ts';
import { requirementName } from '../../core/fleet/design.ts';
import type { IntervalReport } from '../../core/fleet/interval.ts';
import { type Prices, PRODUCTS } from '../../core/fleet/prices.ts';
import type { ClearingReport } from '../../core/fleet/report.ts';
import type { StackRow } from '../../core/fleet/stack.ts';
import type { SupplyCurveReport } from '../../core/fleet/supply-curve.ts';
import type { Unit } from '../../core/fleet/unit-schema.ts';
import {
  capabilityNote,
  type PricingRun,
  toTheCent,
  tripSentence,
} from '../../core/fleet/words.ts';
import { betterOrWorse } from '../../core/money/words.ts';
import { areaLabel, AREAS, type Market, marketLabel } from '../../core/prices/market-data.ts';
import { Zone } from '../../core/time/zone.ts';
import { paragraphs, table } from './table.ts';
import { assumptionList, localClock } from './words.ts';

/** Rows that say the same as the one before, but for their time, are left out. */
function changes(rows: readonly (readonly string[])[]) {
  return rows.filter((row, i) => row.slice(1).join() !== rows[i - 1]?.slice(1).join());
}

function shortcutText({ saving, shortcuts }: PricingRun, hasBook: boolean): string {
  const errors = shortcuts.flatMap(({ repricing, lmp }) =>
    lmp.map((each) => [
      repricing,
      `${areaLabel(each.area)} ${marketLabel(each.market)} LMP`,
      `${each.intervalsOff} of ${each.intervals}`,
      toTheCent(each.meanError),
      toTheCent(each.worstError),
    ]),
  );
  const savings = shortcuts.map((each) => `${betterOrWorse(each.saving)} by "${each.repricing}"`);
  return paragraphs(
    hasBook && `The book is ${betterOrWorse(saving)} by the pricing run; ${savings.join('; ')}.`,
    table(['Shortcut', 'Price', 'Intervals off', 'Mean error $/MWh', 'Worst $/MWh'], errors),
  );
}

export function clearingText(report: ClearingReport, market: Market, shown?: PricingRun): string {
  const clock = localClock(report.timeZone);
  const priced = new Map(shown?.pricingRun[market].map((row) => [row.start, row]));
  const cells = (prices?: Prices<string>) =>
    [prices?.rto.lmp, prices?.subzone.lmp, prices?.subzone.synchronized].map((price) =>
      price ? toTheCent(price) : '',
    );
  const rows = report.dispatchRun[market].map((row) => [
    clock(row.start),
    row.loadMw,
    ...cells(row),
    ...cells(priced.get(row.start)),
  ]);
  const headings = ['From', 'Load MW', 'RTO LMP', 'Subzone LMP', 'Subzone SRMCP'];
  if (priced.size > 0) headings.push('Pricing: RTO LMP', 'Subzone LMP', 'Subzone SRMCP');
  return paragraphs(
    `${report.labels.join('. ')}. ${marketLabel(market)} dispatch run, in $/MWh` +
      (priced.size > 0 ? `, and the pricing run while ${shown!.name} is on.` : '.'),
    table(headings, changes(rows)),
    ...report.proposals.flatMap((proposal) => [
      tripSentence(proposal, Zone.named(report.timeZone)),
      proposal.shortcuts.length > 0 && shortcutText(proposal, report.hasBook),
    ]),
    assumptionList(report.assumptions),
  );
}

function stackText(stack: readonly StackRow[]): string {
  return table(
    ['Unit', 'MW', 'Up to MW', 'Offer $/MWh', 'Cannot set the price'],
    stack.map(({ unit, mw, upToMw, price, ineligible }) => [
      unit,
      mw,
      upToMw,
      price,
      ineligible ?? '',
    ]),
  );
}

export function intervalText(report: IntervalReport): string {
  const { market, start, loadMw, unservedMw, overLimitMw, requirements, units } = report;
  return paragraphs(
    `${marketLabel(market)} dispatch run at ${localClock(report.timeZone)(start)}: load ${loadMw} MW, ` +
      `unserved ${unservedMw} MW, over the import limit ${overLimitMw} MW.`,
    table(
      ['$/MWh', 'LMP', 'Synchronized', 'Non-synchronized', 'Secondary'],
      AREAS.map((area) => [areaLabel(area), ...PRODUCTS.map((product) => report[area][product])]),
    ),
    requirements.length > 0 &&
      table(
        ['Requirement', 'Required MW', 'Cleared MW', 'Short MW', 'Penalty $/MWh'],
        requirements.map((each) => [
          requirementName(each),
          each.requiredMw,
          each.clearedMw,
          each.shortMw,
          each.penalty,
        ]),
      ),
    table(
      ['Unit', 'Area', 'Status', 'Energy MW', '10-minute MW', '30-minute MW'],
      units.map((each) => [
        each.id,
        areaLabel(each.area),
        each.status,
        each.energyMw,
        each.tenMinuteMw,
        each.thirtyMinuteMw,
      ]),
    ),
    stackText(report.stack),
  );
}

export function capabilityText(report: CapabilityReport): string {
  const clock = localClock(report.timeZone);
  return table(
    ['From', 'Status', 'Output MW', '10-minute MW', 'Assigned', '30-minute MW', 'Assigned', 'Note'],
    report.hours.map((hour) => [
      clock(hour.start),
      hour.status,
      hour.mw,
      hour.tenMinuteMw,
      hour.assignedTenMinuteMw,
      hour.thirtyMinuteMw,
      hour.assignedThirtyMinuteMw,
      capabilityNote(hour),
    ]),
  );
}

export function supplyCurveText(report: SupplyCurveReport): string {
  const clock = localClock(report.timeZone);
  const hours = report.hours.map((hour) => [
    clock(hour.start),
    hour.demandMw ?? '',
    hour.price ?? '',
    hour.unit ?? '',
    hour.beyondStackMw,
  ]);
  return paragraphs(
    table(['Hour from', 'Demand MW', 'Price $/MWh', 'Set by', 'Beyond the stack MW'], hours),
    report.stack && stackText(report.stack),
    assumptionList(report.assumptions),
  );
}

export function unitsText(units: readonly Unit[]): string {
  return table(
    ['Unit', 'Eco max MW', 'Offer segments', 'Ramp segments', 'Updates', 'Exceptions'],
    units.map(({ id, ecoMax, offer, ramp, updates, exceptions }) => [
      id,
      ecoMax,
      ...[offer, ramp, updates, exceptions].map((list) => list?.length ?? 0),
    ]),
  );
}
