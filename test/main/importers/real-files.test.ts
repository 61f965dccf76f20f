import { expect, test } from 'vitest';
import { referencePath } from '../../support/reference.ts';
import { newImporter } from './files.ts';

const RT = { market: 'rt' };

test.for([
  ['pjm/rt_hrl_lmps_westernhub_2022.csv', 1, { count: 8737, max: '3794.431329' }],
  ['pjm/da_hrl_lmps_westernhub_2022.csv', 1, { count: 8737, market: 'da' }],
  ['pjm/rt_hrl_lmps_rto_2019.csv', 1, { count: 8761 }],
  ['pjm/rt_hrl_lmps_rto_2019_excel.csv', 1, { count: 8760 }],
  ['pjm/rt_hrl_lmps_DOM_17.csv', 1, { count: 8760 }],
  ['pjm/da_hrl_lmps_DOM_19.csv', 1, { count: 8736, missing: 24 }],
  ['pjm/rt_hrl_lmps_12hubs_2025-05_07.csv', 12, { count: 2209 }],
  ['pjm/da_hrl_lmps_12hubs_2025-05_07.csv', 12, { count: 2209 }],
  ['pjm/rt_hrl_lmps_rto_2026-02.csv', 1, { count: 456 }],
  ['pjm/da_hrl_lmps_rto_2026-02.csv', 1, { count: 481 }],
  ['pjm/rt_da_monthly_lmps_rto_2022-08.xlsx', 2, { node: '1', count: 744 }],
  ['pjm/rt_hrl_lmps_rto_2023-04_renamed_column.csv', 1, { count: 648, missing: 0 }],
  ['pjm/rt_unverified_fivemin_lmps_2026-06-10.json', 22, { count: 7, minutes: 5 }],
  ['pjm/dm_output_11_1_thru_11_3.csv', 1, { count: 73, missing: 0 }, RT],
  ['pjm/pjm_westinthub_rt_2020_2026.csv', 2, { count: 55_426, first: '2020-01-01T05:00:00Z' }, RT],
  ['pjm/hrl_load_metered_2022-12.csv', 30, { kind: 'mw', count: 744 }],
  ['pjm/ancillary_services_2024-09_sync.csv', 1, { node: 'rto/synchronized', count: 720 }],
  ['pjm/reserve_market_results_2024-08_REG.csv', 1, { node: 'rto/regulation', count: 8928 }],
  ['eia/pjm_lmp_rt_5min_hubs_2023Q3.csv', 12, { count: 13_690, missing: 12_806 }],
  ['eia/ercot_lmp_rt_15min_hubs_2021Q1.csv', 7, { count: 8608, missing: 28, minutes: 15 }],
  ['ercot/DAMLZHBSPP_2021.xlsx', 15, { count: 8760, missing: 0, market: 'da' }],
  ['aemo/PRICE_AND_DEMAND_202205_QLD1.csv', 2, { count: 8928 }],
  ['aemo/PRICE_AND_DEMAND_202206_QLD1.csv', 2, { count: 8640 }],
  ['aemo/PRICE_AND_DEMAND_202406_VIC1.csv', 2, { count: 8640, first: '2024-05-31T14:00:00Z' }],
])('%s', async ([file, seriesCount, each, options], context) => {
  const path = referencePath(context, 'data', file);
  const importer = newImporter();
  await importer.run([path], options);
  expect(importer.series()).toMatchObject(Array(seriesCount).fill(each));
});
