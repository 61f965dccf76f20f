import type { ReactNode } from 'react';
import { toTheCent } from '../../core/fleet/words.ts';
import { marketLabel, MARKETS, type Market } from '../../core/prices/market-data.ts';
import { Zone } from '../../core/time/zone.ts';
import type { Query } from '../api/use-command.ts';
import { goToProblem } from '../app/problems.ts';
import type { Column } from '../sheet/types.ts';
import { Field } from '../ui/Field.tsx';
import { Banner } from '../ui/layout.tsx';
import { useFleetView } from './view.ts';

/** A command's answer, dimmed while the next is on its way, or why there is none. */
export function Answer<T>({
  query,
  waiting,
  children,
}: {
  query: Query<T>;
  waiting: string;
  children: (data: T) => ReactNode;
}) {
  const { data, failure, loading } = query;
  if (failure && !loading) {
    const [first] = failure.problems;
    return (
      <Banner tone="error">
        {first?.message ?? failure.message}{' '}
        {first && (
          <button className="link" onClick={() => goToProblem(first.path)}>
            Go to the field
          </button>
        )}
      </Banner>
    );
  }
  if (!data)
    return (
      <p className="muted" role="status">
        {waiting}
      </p>
    );
  return (
    <div className="stack fleet-answer" aria-busy={loading}>
      {children(data)}
    </div>
  );
}

export function Warnings({ of }: { of: readonly string[] }) {
  return of.length > 0 && <Banner tone="warning">{of.join('\n')}</Banner>;
}

export function MarketField() {
  return (
    <Field
      label="Market"
      choices={MARKETS.map((market) => [market, marketLabel(market)] as const)}
      value={useFleetView((view) => view.market)}
      onChange={(market) => useFleetView.setState({ market: market as Market })}
    />
  );
}

export const localTime = (timeZone: string, instant: string): string =>
  Zone.named(timeZone).describe(Date.parse(instant));

export function startColumn<Row extends { start: string }>(timeZone: string): Column<Row> {
  const zone = Zone.named(timeZone);
  return {
    key: 'start',
    header: 'From',
    type: 'instant',
    width: 136,
    get: (row) => zone.format(Date.parse(row.start)),
  };
}

type Cell<Row> = (row: Row) => string | null | undefined;

export function textColumn<Row>(header: string, get: Cell<Row>, width?: number): Column<Row> {
  return { key: header, header, width, get: (row) => get(row) ?? '' };
}

export function mwColumn<Row>(header: string, get: Cell<Row>, width?: number): Column<Row> {
  return { ...textColumn(header, get, width), unit: 'MW', type: 'number' };
}

export function priceColumn<Row>(header: string, get: Cell<Row>, width?: number): Column<Row> {
  const inCents = (row: Row) => {
    const price = get(row);
    return price && toTheCent(price);
  };
  return { ...textColumn(header, inCents, width), unit: '$/MWh', type: 'money' };
}
