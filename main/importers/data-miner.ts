import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { remember } from '../../core/memo.ts';
import { parseScaled } from '../../core/money/parse.ts';
import { type Market, reserveName, reserveNode } from '../../core/prices/market-data.ts';
import { alignmentMinutes, finest, MINUTE_MS } from '../../core/time/instant.ts';
import { BLOCK_MS, blockOf, emptyBlock, rankOf } from '../store/blocks.ts';
import type { StagedFile, StagedSeries } from '../store/imports.ts';

const SERVICES = { SR: 'synchronized', PR: 'non-synchronized', '30MIN': 'secondary' } as const;

export function readDataMiner(path: string, fileName: string, stated?: Market): StagedFile {
  const bytes = readFileSync(path);
  const [header = [], ...rows] = bytes
    .toString()
    .replace('\uFEFF', '')
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const market = header.includes('total_lmp_da')
    ? 'da'
    : header.includes('total_lmp_rt')
      ? 'rt'
      : stated;
  if (!market) throw new InputError(`${fileName} does not say whether it is DA or RT.`);
  const dated = rows
    .filter((row) => row[0])
    .map((row) => ({ row, at: Date.parse(`${row[0]} UTC`) }));
  const minutes = finest(dated.map(({ at }) => alignmentMinutes(at)));
  const series = new Map<string, StagedSeries>();
  for (const { row, at } of dated) {
    const cell = (name: string) => row[header.indexOf(name)] ?? '';
    const product = SERVICES[cell('service') as keyof typeof SERVICES];
    const area = cell('locale') === 'MAD' ? 'subzone' : 'rto';
    const identity = header.includes('service')
      ? {
          kind: 'reserve' as const,
          node: reserveNode(area, product),
          name: reserveName(area, product),
        }
      : { kind: 'lmp' as const, node: cell('pnode_id'), name: cell('pnode_name') };
    const { blocks } = remember(series, identity.node, () => ({
      ...identity,
      market,
      minutes,
      blocks: new Map(),
    }));
    const block = remember(blocks, blockOf(at), () => emptyBlock(minutes));
    const slot = (at % BLOCK_MS) / (minutes * MINUTE_MS);
    const current = cell('row_is_current').toLowerCase() !== 'false';
    const rank = rankOf({ verified: true, version: Number(cell('version_nbr')), current });
    if (rank <= block.ranks[slot]!) continue;
    block.ranks[slot] = rank;
    block.total[slot] = current
      ? parseScaled(cell(`total_lmp_${market}`) || cell('mcp_capped'), 6)
      : NaN;
    block.energy[slot] = parseScaled(cell(`system_energy_price_${market}`), 6);
  }
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  return { fileName, sha256, options: market, series: [...series.values()] };
}
