import { memoryData } from '../../core/prices/memory-data.ts';
import { reserveName, reserveNode } from '../../core/prices/market-data.ts';
import { buildReport } from '../../core/report/report.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';

export const eastern = Zone.named(PJM_ZONE);

/** `[[hours, price], ...]` as one value per interval. A null price is absent. */
export function runs(pairs, minutes = 60) {
  return pairs.flatMap(([hours, price]) => Array(Math.round((hours * 60) / minutes)).fill(price));
}

/** Synthetic values from the midnight that opens `from`, in PJM's zone. */
export function series(from, values, minutes = 60, unitsPerWhole = 1e6) {
  const scaled = values.map((value) => (value === null ? NaN : Math.round(value * unitsPerWhole)));
  return { start: eastern.parse(`${from}T00:00`), minutes, values: Float64Array.from(scaled) };
}

export function lmp(
  market,
  from,
  prices,
  { node = '1', name = `NODE ${node}`, minutes = 60, energy } = {},
) {
  return {
    kind: 'lmp',
    node,
    name,
    market,
    total: series(from, prices, minutes),
    energy: energy && series(from, energy, minutes),
  };
}

export function reserve(
  market,
  from,
  prices,
  { area = 'rto', product = 'synchronized', minutes = 60 } = {},
) {
  const [node, name] = [reserveNode(area, product), reserveName(area, product)];
  return { kind: 'reserve', node, name, market, total: series(from, prices, minutes) };
}

export const run = (study, all, options = {}) =>
  runStudy(parseStudy(study), memoryData(all), options);
export const report = (study, all) => buildReport(run(study, all));

/** Prices as Data Miner 2 exports them, for the series that `lmp` makes. They share one market. */
export function dataMinerCsv(...all) {
  const { market } = all[0];
  const stamp = (ms) =>
    new Date(ms).toLocaleString('en-US', { timeZone: 'UTC' }).replace(',', '').replace(/\s/g, ' ');
  const rows = all.flatMap(({ node, name, total, energy = total }) =>
    [...total.values].flatMap((micros, i) => {
      if (Number.isNaN(micros)) return [];
      const at = total.start + i * total.minutes * 60_000;
      const [price, component] = [micros, energy.values[i]].map((value) =>
        (value / 1e6).toFixed(6),
      );
      return `${stamp(at)},${stamp(eastern.wallMs(at))},${node},${name},,,HUB,,${component},${price},0,0,True,1`;
    }),
  );
  const header = `datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,voltage,equipment,type,zone,system_energy_price_${market},total_lmp_${market},congestion_price_${market},marginal_loss_price_${market},row_is_current,version_nbr`;
  return `${[header, ...rows].join('\r\n')}\r\n`;
}
