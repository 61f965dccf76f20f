import { useState } from 'react';
import { DATA_FILE_ENDINGS, isDataFile } from '../../core/prices/data-files.ts';
import { groupThousands, listOf } from '../../core/text.ts';
import { useCommand } from '../api/use-command.ts';
import { notify } from '../app/activity.ts';
import { pickFiles } from '../ui/files.ts';
import { EmptyState, Page } from '../ui/layout.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { importFiles, useImporting } from './import-files.ts';
import { ImportDialog } from './ImportDialog.tsx';
import { ImportLog } from './ImportLog.tsx';
import { ImportOutcome } from './ImportOutcome.tsx';
import { Pending } from './Pending.tsx';
import { StoredSeries } from './StoredSeries.tsx';
import { TemplateDialog } from './TemplateDialog.tsx';
import './prices.css';

const importPicked = async () => importFiles(await pickFiles({ multiple: true }));

async function importFolder(): Promise<void> {
  const all = await pickFiles({ folder: true });
  const files = all.filter(({ name }) => isDataFile(name));
  if (all.length > 0 && files.length === 0) {
    notify(`That folder has no ${listOf(DATA_FILE_ENDINGS, 'or')} file.`, { tone: 'error' });
  }
  await importFiles(files);
}

function NodeFilter() {
  const value = useImporting((state) => state.nodeFilter);
  return (
    <label
      className="row"
      title="PJM's archived downloads hold all 13,000 nodes. Name the ones to keep."
    >
      Import only nodes
      <input
        className="node-filter"
        placeholder="All, or: 1, WESTERN HUB"
        spellCheck={false}
        value={value}
        onChange={(event) => useImporting.setState({ nodeFilter: event.target.value })}
      />
    </label>
  );
}

function NothingStored() {
  return (
    <EmptyState title="Drop price files anywhere in this window">
      From PJM's Data Miner 2 (dataminer2.pjm.com), export Real-Time Hourly LMPs or Real-Time Five
      Minute LMPs, and Day-Ahead Hourly LMPs, for your nodes and PJM-RTO. Start 30 days before the
      period that you want to study. Reserve prices, metered load, files from EIA, ERCOT, AEMO and
      gridstatus, and your own tables of prices or MW are read too: as CSV, Excel or JSON, zipped or
      not.
    </EmptyState>
  );
}

function Stored() {
  const [tab, setTab] = useState<'series' | 'log'>('series');
  const { data, failure } = useCommand('prices.series', {});
  const imports = useCommand('prices.imports', {}).data?.imports;
  if (!data || !imports) return <Pending failure={failure} />;
  if (imports.length === 0) return <NothingStored />;
  const tabs = [
    { key: 'series', label: `Series (${groupThousands(data.series.length)})` },
    { key: 'log', label: `Import log (${groupThousands(imports.length)})` },
  ] as const;
  return (
    <Tabs label="What is stored" tabs={tabs} selected={tab} onSelect={setTab}>
      {tab === 'series' ? (
        <StoredSeries series={data.series} />
      ) : (
        <ImportLog key={imports.length} imports={imports} />
      )}
    </Tabs>
  );
}

export function PricesScreen() {
  const asking = useImporting((state) => state.asking);
  const [isTemplateOpen, setTemplateOpen] = useState(false);
  const actions = (
    <>
      <NodeFilter />
      <button className="primary" onClick={() => void importPicked()}>
        Import files…
      </button>
      <button onClick={() => void importFolder()}>Import folder…</button>
      <button onClick={() => setTemplateOpen(true)}>MW shape template…</button>
    </>
  );
  return (
    <Page title="Prices" note="Shared by every study in this workspace." actions={actions}>
      <ImportOutcome />
      <Stored />
      {asking && <ImportDialog asking={asking} />}
      {isTemplateOpen && <TemplateDialog onClose={() => setTemplateOpen(false)} />}
    </Page>
  );
}
