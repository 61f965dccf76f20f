import type { YearStatistics } from './statistics.ts';

export type PublishedYear = Pick<
  YearStatistics,
  'year' | 'highestDay' | 'highestWeek' | 'meanDay' | 'meanWeek'
> &
  Partial<Pick<YearStatistics, 'highestHour' | 'highestHourAt'>> & { partial?: string };

const TABLE = [
  [2011, '196.95', '87.96', '42.84', '42.59'],
  [2012, '113.55', '54.94', '33.11', '33.06'],
  [2013, '119.56', '78.89', '36.55', '36.46'],
  [2014, '675.77', '167.74', '48.22', '48.23'],
  [2015, '191.76', '129.31', '33.39', '33.24'],
  [2016, '61.43', '41.56', '27.57', '27.46'],
  [2017, '109.75', '91.40', '29.42', '30.42'],
  [2018, '230.98', '159.82', '35.75', '35.89'],
  [2019, '110.34', '39.48', '26.02', '25.91'],
  [2020, '50.67', '33.68', '20.66', '20.66'],
  [2021, '108.20', '74.89', '38.18', '37.92'],
  [2022, '361.10', '130.62', '64.42', '63.10'],
] as const;

const LAST_YEAR = {
  partial: 'to June',
  highestHour: '2642.58',
  highestHourAt: '2022-06-13T20:00:00Z',
};

/** PJM-RTO RT total LMP, as the Joint Stakeholders published it with their proposal in 2022. */
export const PUBLISHED_STATISTICS: readonly PublishedYear[] = TABLE.map(
  ([year, highestDay, highestWeek, meanDay, meanWeek]) => ({
    year,
    highestDay,
    highestWeek,
    meanDay,
    meanWeek,
    ...(year === 2022 && LAST_YEAR),
  }),
);
