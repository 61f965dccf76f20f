import { useState } from 'react';
import { describeInterval } from '../../core/prices/market-data.ts';
import type { ImportOptions, Question } from '../../main/importers/options.ts';
import type { Preview, PreviewValue } from '../../main/importers/preview.ts';
import { useCommand } from '../api/use-command.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Banner } from '../ui/layout.tsx';
import type { Asking } from './import-files.ts';
import { MAPPED_OPTIONS, MappingFields } from './MappingFields.tsx';
import { QuestionField } from './QuestionField.tsx';

const MOST_COLUMNS_SHOWN = 60;

const VALUE_COLUMNS: Column<PreviewValue>[] = [
  { key: 'series', header: 'Series', get: (row) => row.series },
  { key: 'start', header: 'Interval beginning', width: 160, get: (row) => row.localStart },
  { key: 'interval', header: 'Interval', width: 90, get: (row) => describeInterval(row.minutes) },
  { key: 'value', header: 'Value', type: 'number', width: 100, get: (row) => row.value },
];

function PreviewTables({ preview: { header, rows, values } }: { preview: Preview }) {
  const columns = header.slice(0, MOST_COLUMNS_SHOWN).map((heading, i): Column<string[]> => {
    const longest = Math.max(heading.length, ...rows.map((cells) => cells[i]?.length ?? 0));
    const width = Math.min(220, 30 + 7 * Math.max(8, longest));
    return {
      key: String(i),
      header: heading || `Column ${i + 1}`,
      width,
      get: (cells) => cells[i] ?? '',
    };
  });
  return (
    <div className="columns">
      <div className="stack tight">
        <h3>The file's first rows</h3>
        <Sheet label="First rows" columns={columns} rows={rows} visibleRows={5} ordered />
      </div>
      <div className="stack tight">
        <h3>What will be stored{values[0] && `, in ${values[0].timeZone}`}</h3>
        <Sheet
          label="First values"
          columns={VALUE_COLUMNS}
          rows={values}
          visibleRows={5}
          empty="Nothing until the questions above are answered."
          ordered
        />
      </div>
    </div>
  );
}

/** The file's open questions and, for a table in the user's own layout, its mapping. */
export function ImportDialog({ asking }: { asking: Asking }) {
  const { file, tableName, otherFiles, answer } = asking;
  const [changes, setChanges] = useState<ImportOptions>({});
  const [forAll, setForAll] = useState(false);
  // A question stays in view once it has been answered, so that the answer can be changed.
  const [met, setMet] = useState<readonly Question[]>([]);
  const given = { ...file.options, ...changes };
  const {
    data: preview,
    failure,
    loading,
  } = useCommand('prices.preview', { ...file, tableName, options: given });
  const mapping = preview?.mapping;
  const options = { ...mapping, ...given };

  const all = [...asking.questions, ...met, ...(preview?.questions ?? [])];
  const questions = [...new Map(all.map((question) => [question.option, question])).values()];
  const listed = preview
    ? questions.filter(({ option }) => !mapping || !MAPPED_OPTIONS.has(option))
    : [];
  const onChange = (change: ImportOptions) => {
    setMet(questions);
    setChanges({ ...changes, ...change });
  };
  const isReady =
    !loading &&
    preview &&
    !preview.problem &&
    listed.every(({ option }) => given[option] !== undefined);
  const problem =
    failure?.message ??
    (preview?.questions.length === 0 ? preview.problem : undefined) ??
    asking.problem;

  const actions = (
    <>
      {otherFiles > 0 && !mapping && (
        <label className="row import-for-all">
          <input
            type="checkbox"
            checked={forAll}
            onChange={(event) => setForAll(event.target.checked)}
          />
          The same for the other files that do not say
        </label>
      )}
      {otherFiles > 0 && <button onClick={() => answer('skip')}>Leave this file out</button>}
      <button onClick={() => answer('cancel')}>Cancel</button>
      <button className="primary" disabled={!isReady} onClick={() => answer({ options, forAll })}>
        Import
      </button>
    </>
  );
  return (
    <Dialog wide title={`Import ${tableName}`} onClose={() => answer('cancel')} actions={actions}>
      {problem && <Banner tone="error">{problem}</Banner>}
      {!preview && !failure && <p className="muted">Reading the first rows…</p>}
      {mapping && (
        <>
          <p className="muted">
            This is not one of the publishers' layouts. Check how it will be read: all but the
            market and the name is remembered for tables with these headings.
          </p>
          <MappingFields
            header={preview.header}
            options={options}
            open={new Set(preview.questions.map(({ option }) => option))}
            takesName={preview.takesName ?? false}
            onChange={onChange}
          />
        </>
      )}
      {listed.map((question) => (
        <QuestionField
          key={question.option}
          question={question}
          options={given}
          onChange={onChange}
        />
      ))}
      {preview && <PreviewTables preview={preview} />}
    </Dialog>
  );
}
