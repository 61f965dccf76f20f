import { NORMAL_PRICE } from '../../core/report/cash.ts';
import { useDraft } from '../study/store.ts';
import { StudyField } from '../study/StudyField.tsx';
import { isEntry } from './entries.ts';

export function CashTab() {
  const { cash = {} } = useDraft();
  return (
    <fieldset className="fields positions-plain" disabled={!isEntry(cash)}>
      <StudyField
        path={['cash', 'liquidity']}
        label="Liquidity"
        unit="$"
        type="number"
        width={18}
        hint="Cash and credit on hand. The report says when it runs out under each proposal."
      />
      <StudyField
        path={['cash', 'normalPrice']}
        label="Normal price"
        unit="$/MWh"
        type="number"
        width={18}
        placeholder={NORMAL_PRICE}
        hint="A normal year's cost is the book's mean load for a year at this price."
      />
      <StudyField
        path={['cash', 'normalYearCost']}
        label="Normal year's cost"
        unit="$"
        type="number"
        width={18}
        placeholder="from the price"
        hint="If you know it, it is used in place of the normal price."
      />
    </fieldset>
  );
}
