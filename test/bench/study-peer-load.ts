import { DuckDBInstance } from '@duckdb/node-api';
import { valueAt } from '../../core/prices/series.ts';
import { inBlock } from '../../core/time/blocks.ts';
import { intervalStarts } from '../../core/time/instant.ts';
import { zone } from './study-work.ts';

/** A layout that suits SQL: whole numbers, DA and RT on one row, the day and the block worked out. */
export async function loadPeer(file, { span, series, study }, report) {
  const instance = await DuckDBInstance.create(file);
  const db = await instance.connect();
  await db.run(`
    CREATE TABLE prices (node INT, at_ms BIGINT, day INT, is_peak BOOLEAN, da BIGINT, rt BIGINT);
    CREATE TABLE spans (id INT, market VARCHAR, from_ms BIGINT, to_ms BIGINT);
    CREATE TABLE proposals (id INT, cap BIGINT);
    CREATE TABLE positions (id INT, node INT, on_peak_only BOOLEAN, da_mw DECIMAL(7,3), da_price DECIMAL(10,6),
      rt_mw DECIMAL(7,3), rt_price DECIMAL(10,6), outage_mw DECIMAL(7,3), outage_from BIGINT, outage_to BIGINT);
    CREATE MACRO cents(x) AS sign(x) * ((abs(x) + 60000000) // 120000000)`);
  const clock = [...intervalStarts(span, 5)].map((at) => [
    at,
    zone.dayOf(at),
    inBlock('5x16', at, zone),
  ]);
  const rows = await db.createAppender('prices');
  let da;
  for (const { node, market, total } of series()) {
    if (market === 'da') da = total;
    for (const [at, day, isPeak] of market === 'rt' ? clock : []) {
      rows.appendInteger(Number(node));
      rows.appendBigInt(BigInt(at));
      rows.appendInteger(day);
      rows.appendBoolean(isPeak);
      for (const prices of [da, total]) rows.appendBigInt(BigInt(valueAt(prices, at)));
      rows.endRow();
    }
  }
  rows.closeSync();

  const insert = (table, row) =>
    db.run(`INSERT INTO ${table} VALUES (${row.map(() => '?').join()})`, row.map(String));
  for (const [id, { activations }] of report.proposals.entries()) {
    await insert('proposals', [id, study.proposals[id - 1]?.set.cap ?? 0]);
    for (const { market, start, end } of activations)
      await insert('spans', [id, market, Date.parse(start), end ? Date.parse(end) : span.end]);
  }
  for (const [id, position] of study.positions.entries()) {
    const { node, kind, daMw, rtMw, mw, price, index, block } = position;
    const outage = rtMw?.except?.[0];
    const terms = {
      load: () => [daMw, 0, (rtMw - daMw).toFixed(3), 0],
      generator: () => [-daMw, 0, (daMw - rtMw.mw).toFixed(3), 0],
      swap: () => (index === 'da' ? [-mw, price, 0, 0] : [0, 0, -mw, price]),
    };
    await insert('positions', [
      id,
      node,
      block === '5x16',
      ...terms[kind](),
      ...(outage ? [daMw, Date.parse(outage.from), Date.parse(outage.to)] : [0, 0, 0]),
    ]);
  }
  const isOn = (market) =>
    `EXISTS (FROM spans s WHERE s.id = o.id AND market = '${market}' AND from_ms <= at_ms AND at_ms < to_ms)`;
  await db.run(`
    CREATE TABLE breaker_states AS SELECT id, (cap * 1000000)::BIGINT AS cap, at_ms, ${isOn('da')} AS da_on, ${isOn('rt')} AS rt_on
      FROM proposals o, (SELECT DISTINCT at_ms FROM prices);
    CREATE OR REPLACE TABLE positions AS SELECT id, node, on_peak_only, outage_from, outage_to,
      (COLUMNS('_mw$') * 1000)::BIGINT, (COLUMNS('_price$') * 1000000)::BIGINT FROM positions;
    CHECKPOINT`);
  db.closeSync();
  instance.closeSync();
}
