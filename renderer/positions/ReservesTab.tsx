import { useState } from 'react';
import { Section } from '../ui/layout.tsx';
import { asText, entriesIn, type Entry } from './entries.ts';
import { numberField, SPAN_FIELDS } from './fields.ts';
import { PositionSheet, usePositions } from './PositionSheet.tsx';
import { readResponse, responseText } from './readings.ts';
import { StudySheet } from './StudySheet.tsx';
import { setStudyValue, usePositionsView } from './view.ts';

const EVENT_FIELDS = [
  ...SPAN_FIELDS,
  numberField('responseMw', 'Response', 'MW', {
    width: undefined,
    help: 'At 10 minutes, or at the end if sooner. Or readings by minute, as 5: 20; 10: 35.',
    toText: responseText,
    fromText: readResponse,
  }),
];

function Events({ position, slot }: { position: Entry; slot: number }) {
  const path = ['positions', slot, 'events'];
  const events = entriesIn(position.events);
  const canHaveEvents = position.product === 'synchronized' && position.role !== 'obligation';
  return (
    <Section
      title={`Events of ${asText(position.id)}`}
      note={
        canHaveEvents
          ? 'A response below the assignment is charged for that whole day.'
          : 'Only a supplier of synchronized reserve has events.'
      }
    >
      {(canHaveEvents || events.length > 0) && (
        <div className="positions-narrow">
          <StudySheet
            label="Reserve events"
            fields={EVENT_FIELDS}
            rows={events}
            pathOf={(index) => [...path, index]}
            onChange={(rows) => setStudyValue(path, rows.length > 0 ? rows : undefined)}
            newRow={() => ({ from: '', to: '', responseMw: '' })}
          />
        </div>
      )}
    </Section>
  );
}

/** Reserve positions, and the events of the one that is selected. */
export function ReservesTab() {
  const { rows, slots } = usePositions('reserves');
  const target = usePositionsView((view) => view.target);
  const [picked, setPicked] = useState({ index: 0, after: undefined as typeof target });
  const wanted =
    target && target !== picked.after ? slots.indexOf(Number(target[1])) : picked.index;
  const index = Math.max(0, Math.min(wanted, rows.length - 1));
  return (
    <>
      <PositionSheet
        tab="reserves"
        visibleRows={7}
        onSelect={([first]) => first === undefined || setPicked({ index: first, after: target })}
      />
      {rows[index] && <Events key={index} position={rows[index]} slot={slots[index]!} />}
    </>
  );
}
