import type { ComponentProps } from 'react';
import type { FieldPath } from '../../core/errors.ts';
import { CURVE_VALUES, withFlatCurves } from '../../core/fleet/unit-table.ts';
import { entriesIn } from '../positions/entries.ts';
import { StudySheet } from '../positions/StudySheet.tsx';
import { setStudyValue } from '../positions/view.ts';
import { problemAt, useProblems } from '../study/report.ts';
import { useStudy } from '../study/store.ts';
import { valueAtPath } from '../study/StudyField.tsx';
import { useFleetView } from './view.ts';

type SheetProps = ComponentProps<typeof StudySheet>;

/** A sheet over part of the fleet, which brings the field that was asked for into view. */
export function FleetSheet(props: SheetProps) {
  return <StudySheet {...props} target={useFleetView((view) => view.target)} />;
}

interface ListSheetProps extends Omit<SheetProps, 'rows' | 'pathOf' | 'onChange'> {
  path: FieldPath;
  /** For rows with curves: where one that is typed as a single number ends, if the row does not say. */
  ecoMax?: unknown;
}

/** A sheet over the list at `path`. An empty list is removed. */
export function ListSheet({ path, fields, ecoMax = '', ...props }: ListSheetProps) {
  const list = useStudy((state) => valueAtPath(state.draft, path));
  const problems = useProblems();
  // A fault in a curve names its own segment, so its cell shows the message as it is.
  const withCurveProblems = fields.map((field) =>
    String(field.path[0]) in CURVE_VALUES
      ? {
          ...field,
          problem: (_: unknown, index: number) =>
            problemAt(problems, [...path, index, ...field.path]),
        }
      : field,
  );
  return (
    <FleetSheet
      {...props}
      fields={withCurveProblems}
      rows={entriesIn(list)}
      pathOf={(index) => [...path, index]}
      onChange={(rows, undoKey) =>
        setStudyValue(
          path,
          rows.length > 0 ? rows.map((row) => withFlatCurves(row, ecoMax)) : undefined,
          undoKey,
        )
      }
    />
  );
}
