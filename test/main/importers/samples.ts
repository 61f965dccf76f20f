// A small synthetic table for each source, as cells, with what it must give. `value` is a row and a
// column that hold a stored value.
const table = (...rows) => rows.map((row) => row.split('|'));
const hourHeadings = ['H1', 'H2', 'H2DST', ...Array.from({ length: 22 }, (_, i) => `H${i + 3}`)];
const hourCells = (of) => hourHeadings.map((_, i) => of(i)).join('|');
const STAMPS = 'datetime_beginning_utc|datetime_beginning_ept';

export const SAMPLES = [
  {
    source: 'PJM Data Miner LMPs',
    rows: table(
      `${STAMPS}|pnode_id|pnode_name|system_energy_price_rt|total_lmp_rt|total_lmp_da|row_is_current|version_nbr`,
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|77|CAFÉ HUB|1200.5|1234.567891|30.5|True|2',
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|77|CAFÉ HUB|9.5|9.5|9.5|False|1',
      '11/20/2022 6:00:00 AM|11/20/2022 1:00:00 AM|77|CAFÉ HUB|-4.5|-5.25|31.5|True|1',
    ),
    value: [3, 5],
    gives: [
      {
        node: '77',
        name: 'CAFÉ HUB',
        market: 'da',
        minutes: 60,
        first: '2022-11-20T05:00:00Z',
        values: [30.5, 31.5],
      },
      {
        node: '77',
        market: 'rt',
        minutes: 60,
        values: [1234.567891, -5.25],
        energy: [1200.5, -4.5],
      },
    ],
  },
  {
    source: 'PJM Data Miner reserve market results',
    rows: table(
      `${STAMPS}|locale|service|mcp|mcp_capped`,
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|PJM_RTO|SR|2550.5|1700.5',
      '11/20/2022 5:05:00 AM|11/20/2022 12:05:00 AM|PJM_RTO|SR|12.5|',
      '11/20/2022 5:05:00 AM|11/20/2022 12:05:00 AM|MAD|PR|3.5|3.5',
      '11/20/2022 5:05:00 AM|11/20/2022 12:05:00 AM|MAD|30MIN|1.5|1.5',
    ),
    value: [1, 5],
    gives: [
      {
        kind: 'reserve',
        node: 'rto/synchronized',
        market: 'rt',
        minutes: 5,
        values: [1700.5, 12.5],
      },
      { node: 'subzone/non-synchronized', minutes: 5, values: [3.5] },
      { node: 'subzone/secondary', minutes: 5, values: [1.5] },
    ],
  },
  {
    source: 'PJM Data Miner ancillary service prices',
    options: { market: 'da' },
    rows: table(
      `${STAMPS}|ancillary_service|unit|value`,
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|PJM RTO Thirty Minutes Reserve|Price|0.25',
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|Mid-Atlantic/Dominion Synchronized Reserve|Price|7.25',
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|RTO Mileage Ratio|Ratio|5.5',
    ),
    value: [1, 4],
    gives: [
      { node: 'rto/secondary', market: 'da', minutes: 60, values: [0.25] },
      { node: 'subzone/synchronized', values: [7.25] },
    ],
  },
  {
    source: 'PJM Data Miner metered load',
    rows: table(
      `${STAMPS}|zone|load_area|mw|is_verified`,
      '11/20/2022 5:00:00 AM|11/20/2022 12:00:00 AM|Z|TOWN|4100.125|True',
      '11/20/2022 6:00:00 AM|11/20/2022 1:00:00 AM|Z|TOWN|900.0005|False',
    ),
    value: [1, 4],
    gives: [{ kind: 'mw', node: 'TOWN', minutes: 60, values: [4100.125, 900.001] }],
  },
  {
    source: "PJM's first Data Miner",
    options: { market: 'da' },
    rows: table(
      `PUBLISHDATE|VERSION|PNODEID|PNODENAME|PRICINGTYPE|${hourHeadings.join('|')}`,
      `11-01-2015|0|9|BUS 9|CongLMP|${hourCells(() => '0.25')}`,
      `11-01-2015|0|9|BUS 9|LossLMP|${hourCells(() => '0.25')}`,
      `11-01-2015|0|9|BUS 9|TotalLMP|${hourCells((i) => `${i}.5`)}`,
      `11-13-2015|0|8|BUS 8|TotalLMP|${hourCells((i) => (i === 0 ? '1.5' : ''))}`,
    ),
    value: [3, 9],
    gives: [
      { node: '8', first: '2015-11-13T05:00:00Z', values: [1.5], energy: [null] },
      {
        node: '9',
        first: '2015-11-01T04:00:00Z',
        values: hourHeadings.map((_, i) => i + 0.5),
        energy: hourHeadings.map((_, i) => i),
      },
    ],
  },
  {
    source: 'EIA wholesale prices',
    namesInHeadings: true,
    rows: table(
      'UTC Timestamp (Interval Ending)|Local Timestamp Central Time (Interval Beginning)|Power Co., Inc LMP|Power Co., Inc (Energy)',
      '2021-02-15 06:15:00|2021-02-15 00:00:00|9000.5|8999.5',
      '2021-02-15 06:30:00|2021-02-15 00:15:00|-1.5|2.5',
    ),
    value: [2, 2],
    gives: [
      {
        node: 'Power Co., Inc',
        market: 'rt',
        minutes: 15,
        first: '2021-02-15T06:00:00Z',
        timeZone: 'America/Chicago',
        values: [9000.5, -1.5],
        energy: [8999.5, 2.5],
      },
    ],
  },
  {
    source: 'ERCOT settlement point prices',
    rows: table(
      'Delivery Date|Delivery Hour|Delivery Interval|Repeated Hour Flag|Settlement Point Name|Settlement Point Type|Settlement Point Price',
      '11/07/2021|2|1|Y|LZ_X|LZ|2.5',
      '11/07/2021|2|4|N|LZ_X|LZ|1.5',
      '11/17/2021|24|4|N|LZ_X|LZEW|3.5',
    ),
    value: [1, 6],
    gives: [
      {
        node: 'LZ_X',
        market: 'rt',
        minutes: 15,
        first: '2021-11-07T06:45:00Z',
        values: [1.5, 2.5],
      },
      { node: 'LZ_X_EW', first: '2021-11-18T05:45:00Z', values: [3.5] },
    ],
  },
  {
    source: 'AEMO price and demand',
    rows: table(
      'REGION|SETTLEMENTDATE|TOTALDEMAND|RRP|PERIODTYPE',
      'XYZ1|2022/06/13 00:00:00|5000.5|15100.25|TRADE',
      'XYZ1|2022/06/13 00:05:00|5001.5|-999.75|TRADE',
    ),
    value: [2, 3],
    gives: [
      { node: 'XYZ1', minutes: 5, first: '2022-06-12T13:55:00Z', values: [15100.25, -999.75] },
      { kind: 'mw', node: 'XYZ1 demand', values: [5000.5, 5001.5] },
    ],
  },
  {
    source: 'gridstatus',
    rows: table(
      'Interval Start|Market|Location Id|Location Name|LMP|Energy',
      '2022-11-06 01:00:00-05:00|REAL_TIME_5_MIN|77|HUB|21.5|20.5',
      '2022-11-06 01:00:00-04:00|DAY_AHEAD_HOURLY|77|HUB|22.5|20.5',
    ),
    value: [1, 4],
    gives: [
      { node: '77', market: 'da', minutes: 60, first: '2022-11-06T05:00:00Z', values: [22.5] },
      {
        node: '77',
        market: 'rt',
        minutes: 5,
        first: '2022-11-06T06:00:00Z',
        values: [21.5],
        energy: [20.5],
      },
    ],
  },
  {
    source: 'Your own table',
    options: { timeZone: 'America/New_York' },
    rows: table(
      'Date|Hour ending|Site|DA price|RT price',
      '11/20/2022|1|North|30.5|1030.5',
      '11/20/2022|1|South|31.5|-2.5',
      '11/20/2022|2|North|32.5|33.5',
      '11/20/2022|2|South|34.5|35.5',
    ),
    value: [2, 4],
    gives: [
      { node: 'North', market: 'da', first: '2022-11-20T05:00:00Z', values: [30.5, 32.5] },
      { node: 'North', market: 'rt', values: [1030.5, 33.5] },
      { node: 'South', market: 'da', values: [31.5, 34.5] },
      { node: 'South', market: 'rt', values: [-2.5, 35.5] },
    ],
  },
];

export function delimited(rows, delimiter = ',', lineEnd = '\n') {
  const quote = (cell) => (cell.includes(delimiter) ? `"${cell}"` : cell);
  return rows.map((cells) => cells.map(quote).join(delimiter) + lineEnd).join('');
}

export const records = ([header, ...rows]) =>
  rows.map((cells) => Object.fromEntries(header.map((heading, i) => [heading, cells[i]])));
