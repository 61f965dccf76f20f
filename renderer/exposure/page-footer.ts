import { useEffect } from 'react';
import type { Report } from '../../core/report/types.ts';
import { labelled } from './labels.tsx';

/** Puts the study's name and labels at the foot of every printed page: see `@page` in the CSS. */
export function usePageFooter(report: Report): void {
  const text = labelled(report.name, report);
  useEffect(() => {
    const { style } = document.documentElement;
    style.setProperty('--page-footer', `"${CSS.escape(text)}"`);
    return () => void style.removeProperty('--page-footer');
  }, [text]);
}
