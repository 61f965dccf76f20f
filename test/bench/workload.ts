import { appendFileSync, writeFileSync } from 'node:fs';
import { DAY_MS, MINUTE_MS } from '../../core/time/instant.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';

/** `1/1/2023 5:00:00 AM`. */
export function dataMinerStamp(ms) {
  const date = new Date(ms);
  const [hour, minute] = [date.getUTCHours(), String(date.getUTCMinutes()).padStart(2, '0')];
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
  return `${day} ${hour % 12 || 12}:${minute}:00 ${hour < 12 ? 'AM' : 'PM'}`;
}

export const dataMinerHeader = (market) =>
  'datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,voltage,equipment,type,zone,' +
  `system_energy_price_${market},total_lmp_${market},congestion_price_${market},` +
  `marginal_loss_price_${market},row_is_current,version_nbr`;

const decimal = (micros) => (micros / 1e6).toFixed(6);

/**
 * Writes synthetic prices in Data Miner's layout, the same on every run. Gives the count of rows
 * and the sum of their total LMPs in micro-dollars.
 */
export function writeDataMinerFile(
  path,
  { nodes = 20, days = 365, minutes = 5, market = 'rt', start = Date.UTC(2023, 0, 1, 5) } = {},
) {
  const zone = Zone.named(PJM_ZONE);
  let seed = 1;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  let [rows, totalMicros, text] = [0, 0n, ''];
  writeFileSync(path, `${dataMinerHeader(market)}\r\n`);
  for (let at = start; at < start + days * DAY_MS; at += minutes * MINUTE_MS) {
    const stamps = `${dataMinerStamp(at)},${dataMinerStamp(zone.wallMs(at))}`;
    // About one interval in 2,000 is a scarcity price.
    const energy = (random(2000) === 0 ? 85_000 + random(285_000) : 1500 + random(6000)) * 1e4;
    for (let node = 1; node <= nodes; node++) {
      const [congestion, loss] = [random(10e6) - 5e6, random(2e6) - 1e6];
      const total = energy + congestion + loss;
      const prices = [energy, total, congestion, loss].map(decimal).join();
      text += `${stamps},${node},NODE ${node},,,HUB,,${prices},True,1\r\n`;
      totalMicros += BigInt(total);
      rows++;
    }
    if (text.length < 2 ** 20) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, text);
  return { rows, totalMicros };
}
