import { useState } from 'react';
import { describeInterval, seriesId, seriesLabel } from '../../core/prices/market-data.ts';
import { groupThousands } from '../../core/text.ts';
import { MINUTE_MS, type Span } from '../../core/time/instant.ts';
import type { SeriesListing } from '../../main/store/catalog.ts';
import { Section } from '../ui/layout.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { Coverage } from './Coverage.tsx';
import { SeriesCharts } from './SeriesCharts.tsx';
import { Statistics } from './Statistics.tsx';

type Tab = 'charts' | 'coverage' | 'statistics';

export function SeriesDetail({ series }: { series: SeriesListing }) {
  const { kind, node, market, minutes, missing, timeZone } = series;
  const [chosenTab, setTab] = useState<Tab>('charts');
  const [zoom, setZoom] = useState<{ of: string; range: Span | undefined }>();
  const id = seriesId(series);
  const key = { kind, node, market, minutes };
  const bounds = {
    start: Date.parse(series.first),
    end: Date.parse(series.last) + minutes * MINUTE_MS,
  };
  const onRange = (range: Span | undefined) => setZoom({ of: id, range });
  const showInChart = (range: Span) => {
    onRange(range);
    setTab('charts');
  };

  const tabs: { key: Tab; label: string }[] = [
    { key: 'charts', label: 'Chart and duration curve' },
    {
      key: 'coverage',
      label: missing > 0 ? `Coverage: ${groupThousands(missing)} missing` : 'Coverage',
    },
    ...(kind === 'lmp' ? [{ key: 'statistics' as const, label: 'Statistics' }] : []),
  ];
  const tab = tabs.some((each) => each.key === chosenTab) ? chosenTab : 'charts';
  const view = { timeZone, bounds, range: (zoom?.of === id && zoom.range) || bounds, onRange };
  return (
    <Section
      title={`${seriesLabel(series)}, ${describeInterval(minutes)}`}
      note={`Times are in ${timeZone}.`}
    >
      <Tabs label="Views of the series" tabs={tabs} selected={tab} onSelect={setTab}>
        {tab === 'charts' && (
          <SeriesCharts key={id} seriesKey={key} label={seriesLabel(series)} view={view} />
        )}
        {tab === 'coverage' && (
          <Coverage key={id} seriesKey={key} timeZone={timeZone} onShow={showInChart} />
        )}
        {tab === 'statistics' && <Statistics key={id} node={node} market={market} />}
      </Tabs>
    </Section>
  );
}
