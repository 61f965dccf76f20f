import { figureOf, RISK_FIGURES, swapWords } from '../../../core/scenarios/result-words.ts';
import type { RiskResult } from '../../../core/scenarios/results.ts';
import { plural } from '../../../core/text.ts';
import { type Cell, numberOf, type Row, utcSerial } from '../cells.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { fixedNote } from './amounts.ts';

const PROPOSAL: Column = { heading: 'Proposal', style: 'prose', width: 30 };
const amount = (heading: string): Column => ({ heading, style: 'dollars', width: 20 });

function figuresSheet(risk: RiskResult): SheetPlan {
  const columns = [
    PROPOSAL,
    { heading: 'Figure', style: 'prose', width: 44 } as const,
    ...['Estimate', '95% interval from', '95% interval to'].map(amount),
  ];
  const figures = risk.proposals.flatMap((proposal) =>
    RISK_FIGURES.flatMap(({ key, label, unit }): Row[] => {
      const estimate = figureOf(proposal, key);
      if (!estimate) return [];
      const cell = (text: string): Cell =>
        unit === '%' ? { value: Number(text) / 100, style: 'percent' } : { value: Number(text) };
      return [[proposal.name, label, ...[estimate.value, estimate.low, estimate.high].map(cell)]];
    }),
  );
  const rows = () => [
    ...figures,
    ...risk.notEvaluable.map(({ name, reason }) => [name, `Not evaluable. ${reason}`]),
  ];
  const about = `The book's net cost over ${plural(risk.inputs.paths, 'simulated path')}, from seed ${risk.inputs.seed}.`;
  return tableSheet('Tail risk', about, { columns, rows, note: fixedNote(risk) });
}

function swapSheet(risk: RiskResult): SheetPlan {
  const cvar = `CVaR ${risk.inputs.swap.level}%`;
  const columns: Column[] = [
    PROPOSAL,
    { heading: 'Swap', width: 28 },
    { heading: 'Price ($/MWh)', style: 'price' },
    amount(`${cvar} without it`),
    amount(`${cvar} with it`),
  ];
  const rows = () =>
    risk.proposals.map(({ name, swap }) => [
      name,
      swapWords(swap),
      ...[swap.price, swap.cvarBefore, swap.cvar].map(Number),
    ]);
  const about = `The swap at ${risk.swapNode} that cuts the tail risk most.`;
  return tableSheet('Best swap', about, { columns, rows, note: fixedNote(risk) });
}

function pathsSheet(risk: RiskResult): SheetPlan {
  const columns: Column[] = [
    { heading: 'Path', style: 'whole', width: 9 },
    { heading: 'Storm from (UTC)', style: 'time' },
    { heading: 'Storm hours', style: 'number' },
    { heading: 'Storm price ($/MWh)', style: 'price' },
    { heading: 'Outages', style: 'whole' },
    ...risk.proposals.map(({ name }) => amount(`Net: ${name}`)),
  ];
  const rows = () =>
    risk.paths.map(({ path, storm, outages, nets }): Row => [
      path,
      storm ? utcSerial(Date.parse(storm.from)) : 'No storm',
      numberOf(storm?.hours),
      numberOf(storm?.price),
      outages,
      ...nets.map(Number),
    ]);
  return tableSheet('Costliest paths', 'The simulated paths that cost the book most.', {
    columns,
    rows,
    note: fixedNote(risk),
  });
}

export const riskSheets = (risk: RiskResult): SheetPlan[] => [
  figuresSheet(risk),
  swapSheet(risk),
  pathsSheet(risk),
];
