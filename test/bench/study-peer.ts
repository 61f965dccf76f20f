// node study-peer.ts FILE: the study's daily sums in DuckDB, given when each breaker is on.
import { DuckDBInstance } from '@duckdb/node-api';

const DAILY_SUMS = `
  WITH published AS (
    SELECT o.id AS proposal, p.node, p.at_ms, p.day, p.is_peak,
      CASE WHEN o.da_on THEN least(p.da, o.cap) ELSE p.da END AS da,
      CASE WHEN o.rt_on THEN least(p.rt, o.cap) ELSE p.rt END AS rt
    FROM prices p JOIN breaker_states o USING (at_ms)
  ), daily AS (
    SELECT proposal,
      sum(CASE WHEN on_peak_only AND NOT is_peak THEN 0 ELSE da_mw END * (da - da_price)) AS da_sum,
      sum(CASE WHEN on_peak_only AND NOT is_peak THEN 0
               WHEN at_ms >= outage_from AND at_ms < outage_to THEN outage_mw ELSE rt_mw END * (rt - rt_price)) AS rt_sum
    FROM published JOIN positions USING (node) GROUP BY proposal, id, day
  )
  SELECT proposal, sum(cents(da_sum) + cents(rt_sum))::VARCHAR FROM daily GROUP BY proposal`;

const db = await (
  await DuckDBInstance.create(process.argv[2], { access_mode: 'READ_ONLY' })
).connect();
console.log(JSON.stringify(Object.fromEntries((await db.runAndReadAll(DAILY_SUMS)).getRows())));
