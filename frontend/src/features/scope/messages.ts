import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Scope and limits", pt: "Escopo e limites", ptPT: "Âmbito e limites" },
  scope: { en: "Scope and CMC", pt: "Escopo e CMC", ptPT: "Âmbito e CMC" },
  scopeHelp: {
    en: "No certificate states a U below the CMC, or bears the accreditation mark outside these ranges.",
    pt: "Nenhum certificado declara U menor que a CMC, nem leva o símbolo da acreditação fora destas faixas.",
    ptPT: "Nenhum certificado declara U menor que a CMC, nem leva o símbolo da acreditação fora destas gamas.",
  },
  noEntries: {
    en: "Enter each line of the accredited scope, with its range and its CMC.",
    pt: "Cadastre cada linha do escopo acreditado, com a sua faixa e a sua CMC.",
    ptPT: "Registe cada linha do âmbito acreditado, com a sua gama e a sua CMC.",
  },
  notAccredited: {
    en: "The scope is applied only once the laboratory's accreditation number is in the settings.",
    pt: "O escopo só é aplicado depois que o número da acreditação estiver nas configurações.",
    ptPT: "O âmbito só é aplicado depois de o número da acreditação estar nas definições.",
  },
  newEntry: { en: "New scope entry", pt: "Nova linha do escopo", ptPT: "Nova linha do âmbito" },
  pdf: { en: "Scope as PDF", pt: "Escopo em PDF", ptPT: "Âmbito em PDF" },
  inForceOn: { en: "In force on", pt: "Em vigor em" },
  item: { en: "Instrument or quantity", pt: "Instrumento ou grandeza" },
  range: { en: "Range", pt: "Faixa", ptPT: "Gama" },
  period: { en: "In force", pt: "Vigência" },
  since: { en: "since {day}", pt: "desde {day}" },
  between: { en: "{from} to {to}", pt: "{from} a {to}" },
  bothUses: { en: "Both", pt: "Ambos" },
  open: { en: "No end", pt: "Sem fim" },
  bHelp: { en: "A fraction: 0.0002 is 0.02 %", pt: "Uma fração: 0,0002 é 0,02 %" },
  percent: { en: "CMC in % of the value", pt: "CMC em % do valor" },
  budgetHelp: {
    en: "The best-case budget behind the CMC. It is held against the CMC whenever a standard is recalibrated.",
    pt: "O balanço do melhor caso, que sustenta a CMC. É confrontado com ela sempre que um padrão é recalibrado.",
  },
  editHelp: {
    en: "Edit only to put right a slip. When the CMC itself changes, give this entry an end and start another.",
    pt: "Edite apenas para corrigir um engano. Se a própria CMC mudou, encerre esta linha e comece outra.",
  },
  copy: { en: "Copy to a new entry", pt: "Copiar para uma nova linha" },
  review: { en: "The CMC against its budget", pt: "A CMC diante do seu balanço" },
  at: { en: "At", pt: "Em" },
  budgetU: { en: "U of the budget", pt: "U do balanço" },
  backed: { en: "Backs the CMC", pt: "Sustenta a CMC" },
  exceeded: { en: "Exceeds the CMC", pt: "Excede a CMC" },
  "no-budget": { en: "No budget", pt: "Sem balanço" },
  "not-comparable": { en: "Not comparable", pt: "Não comparável" },
  exceededTitle: {
    en: "A CMC is no longer backed by its budget|{count} CMCs are no longer backed by their budgets",
    pt: "Uma CMC já não é sustentada pelo seu balanço|{count} CMCs já não são sustentadas pelos seus balanços",
  },
  see: { en: "See the entry", pt: "Ver a linha" },

  limits: { en: "Limits of error", pt: "Limites de erro" },
  limitsHelp: {
    en: "A statement of conformity takes its limits from these tables, unless the instrument has its own.",
    pt: "A declaração de conformidade usa os limites destas tabelas, salvo se o instrumento tiver os seus.",
  },
  noTables: {
    en: "No table of limits has been confirmed yet.",
    pt: "Ainda nenhuma tabela de limites foi conferida.",
  },
  newTable: { en: "New table of limits", pt: "Nova tabela de limites" },
  presets: { en: "Presets to check", pt: "Tabelas prontas, a conferir" },
  presetsHelp: {
    en: "A preset is used only after someone has checked it against the laboratory's copy of the standard.",
    pt: "Uma tabela pronta só é usada depois de conferida com o exemplar da norma que o laboratório possui.",
  },
  check: { en: "Check", pt: "Conferir" },
  checkOne: { en: "Check {name}", pt: "Conferir {name}" },
  confirmTable: { en: "Confirm the table", pt: "Confirmar a tabela" },
  checked: {
    en: "I have checked every row against the source.",
    pt: "Conferi todas as linhas com a fonte.",
  },
  mustCheck: {
    en: "Check the rows, then tick this box.",
    pt: "Confira as linhas e marque esta caixa.",
  },
  sourceHelp: {
    en: "Printed beside the statement of conformity",
    pt: "Impressa junto à declaração de conformidade",
  },
  anyClass: { en: "Any", pt: "Qualquer" },
  rowsHelp: {
    en: "The first row that fits the nominal value is used, ends included. An empty cell fits anything.",
    pt: "Vale a primeira linha que abrange o valor nominal, extremos incluídos. Uma célula vazia abrange tudo.",
  },
  addRow: { en: "Add a row", pt: "Adicionar linha" },
  removeRow: { en: "Remove row {row}", pt: "Remover a linha {row}" },
  raiseRow: { en: "Move row {row} up", pt: "Subir a linha {row}" },
  cell: { en: "{column}, row {row}", pt: "{column}, linha {row}" },
  makerHelp: {
    en: "Only for a maker's limits, which are judged beside the standard's.",
    pt: "Só para limites de um fabricante, que são avaliados ao lado dos da norma.",
  },
  anyModel: { en: "Any model", pt: "Qualquer modelo" },
});
