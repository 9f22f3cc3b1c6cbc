"""Each template filled with its paper's inputs, with the paper's printed figures beside ours."""

from xlpricer.authoring.papers import adilla, ardiansyah, evinda, khoirunnisa, sirait

PAPERS = [module.WORKBOOK for module in (ardiansyah, adilla, khoirunnisa, sirait, evinda)]
