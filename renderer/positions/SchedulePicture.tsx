import { useState } from 'react';
import type { Instant, Span } from '../../core/time/instant.ts';
import type { Zone } from '../../core/time/zone.ts';
import type { Output } from '../api/client.ts';
import { TimeChart } from '../chart/TimeChart.tsx';

const HEIGHT = 190;

interface PictureProps {
  drawn: Output<'positions.schedule'> | undefined;
  /** Why there is no picture. */
  reason: string | undefined;
  zone: Zone;
  view: Span | undefined;
  onView: (view: Span | undefined) => void;
  onOutage: (span: Span) => void;
}

/** The MW over the period. A click on each end of an outage adds it. */
export function SchedulePicture({ drawn, reason, zone, view, onView, onOutage }: PictureProps) {
  const [firstClick, setFirstClick] = useState<Instant>();
  function onClick(at: Instant) {
    setFirstClick(firstClick === undefined ? at : undefined);
    if (firstClick === undefined || firstClick === at) return;
    onOutage({ start: Math.min(firstClick, at), end: Math.max(firstClick, at) });
  }
  if (!drawn) return <p className="schedule-picture empty muted">{reason}</p>;
  return (
    <div className="schedule-picture">
      <TimeChart
        label="MW over the period"
        timeZone={drawn.timeZone}
        unit="MW"
        height={HEIGHT}
        lines={[{ name: 'MW', colour: 'var(--accent)', points: drawn.points, style: 'step' }]}
        range={view ?? drawn.period}
        bounds={drawn.period}
        onRange={onView}
        onClick={onClick}
      />
      <p role="status" className={firstClick === undefined ? 'muted' : undefined}>
        {firstClick === undefined ? (
          'To add an outage, click the picture where it starts and again where it ends.'
        ) : (
          <>
            <b>Outage from {zone.describe(firstClick)}.</b> Now click where it ends, or{' '}
            <button className="link" onClick={() => setFirstClick(undefined)}>
              cancel
            </button>
            .
          </>
        )}
      </p>
    </div>
  );
}
