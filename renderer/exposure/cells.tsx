import { dollars } from '../../core/money/words.ts';
import type { Selection } from '../../core/report/explain.ts';
import type { Column } from '../sheet/types.ts';
import { useProposalColour } from '../study/colours.ts';
import { Swatch } from '../ui/layout.tsx';
import { explainNumber } from './explaining.ts';
import { type Sense, WORDS } from './words.ts';

/** For a column that leaves the spare width to the names. It still widens to fit its amounts. */
export const AMOUNT_PX = 175;
/** The dollar sign, and the word after the amount. */
export const WORD_PX = 70;

/** An amount with a word in place of its sign. The word has a fixed width, so digits line up. */
export function Amount({ value, sense }: { value: string; sense: Sense }) {
  const isZero = Number(value) === 0;
  const isMinus = value.startsWith('-');
  const tone = isZero ? 'muted' : sense === 'cost' ? '' : isMinus ? 'worse' : 'better';
  return (
    <span className={`amount ${sense} ${tone}`}>
      <span>{isZero && sense === 'saving' ? 'no change' : dollars(value.replace('-', ''))}</span>{' '}
      <small>{!isZero && WORDS[sense][isMinus ? 'minus' : 'plus']}</small>
    </span>
  );
}

export function ProposalName({ id, name }: { id: string; name: string }) {
  const colourOf = useProposalColour();
  return (
    <span title={name}>
      <Swatch colour={colourOf(id)} /> {name}
    </span>
  );
}

/** Opens the explanation of what `select` names, if it names anything. */
export const explains =
  <Row,>(select: (row: Row) => Selection | undefined) =>
  (row: Row): void => {
    const selection = select(row);
    if (selection) explainNumber(selection);
  };

interface AmountColumn<Row> extends Pick<Column<Row>, 'key' | 'header' | 'width' | 'onOpen'> {
  sense: Sense;
  /** Undefined leaves the cell empty. */
  get: (row: Row) => string | undefined;
}

export function amountColumn<Row>({ sense, get, ...column }: AmountColumn<Row>): Column<Row> {
  return {
    ...column,
    type: 'money',
    renderExtra: WORD_PX,
    help: `Click an amount, or press Enter, to explain it. ${WORDS[sense].help}`,
    get: (row) => get(row) ?? '',
    render(row) {
      const value = get(row);
      return value !== undefined && <Amount value={value} sense={sense} />;
    },
  };
}

export function proposalColumn<Row>(of: (row: Row) => { id: string; name: string }): Column<Row> {
  return {
    key: 'proposal',
    header: 'Proposal',
    get: (row) => of(row).name,
    render: (row) => <ProposalName id={of(row).id} name={of(row).name} />,
  };
}
