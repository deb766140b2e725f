import { catalogue } from "@/i18n";

export const t = catalogue({
  lead: {
    en: "No need to type it.",
    pt: "Não precisa digitar.",
    ptPT: "Não precisa de o escrever.",
  },
  help: {
    en: "Drop the certificate here (PDF, DCC or spreadsheet), or paste its table.",
    pt: "Solte aqui o certificado (PDF, DCC ou planilha), ou cole a tabela.",
    ptPT: "Largue aqui o certificado (PDF, DCC ou folha de cálculo), ou cole a tabela.",
  },
  helpFile: {
    en: "Drop the digital certificate (DCC) here, or a PDF that carries one.",
    pt: "Solte aqui o certificado digital (DCC), ou um PDF que o traga.",
    ptPT: "Largue aqui o certificado digital (DCC), ou um PDF que o traga.",
  },
  readFile: { en: "Read a file", pt: "Ler um arquivo", ptPT: "Ler um ficheiro" },
  pasteHere: { en: "Paste the text or the table", pt: "Cole o texto ou a tabela" },
  tooLarge: {
    en: "The file is larger than 10 MB.",
    pt: "O arquivo tem mais de 10 MB.",
    ptPT: "O ficheiro tem mais de 10 MB.",
  },
  unreadable: {
    en: "The file could not be opened.",
    pt: "Não foi possível abrir o arquivo.",
    ptPT: "Não foi possível abrir o ficheiro.",
  },
  onlyAttached: { en: "{name} will be attached.", pt: "{name} será anexado." },
  noDcc: {
    en: "It carries no digital certificate (DCC), so type its values.",
    pt: "Ele não traz um certificado digital (DCC), por isso digite os valores.",
    ptPT: "Não traz um certificado digital (DCC), por isso escreva os valores.",
  },
  onlyAttach: { en: "Only attach the PDF", pt: "Só anexar o PDF" },
  openPdf: { en: "Open the PDF", pt: "Abrir o PDF" },
  filled: {
    en: "Filled from the certificate. Complete what is missing, check it and save.",
    pt: "Preenchido a partir do certificado. Complete o que falta, confira e salve.",
    ptPT: "Preenchido a partir do certificado. Complete o que falta, confira e guarde.",
  },

  title: { en: "What was read", pt: "O que foi lido" },
  pasted: { en: "The certificate's text", pt: "Texto do certificado" },
  tables: { en: "Tables to read", pt: "Tabelas a ler" },
  tablesHelp: {
    en: "One for each quantity, after any adjustment. A rising and a falling one are averaged.",
    pt: "Uma por grandeza, após o ajuste, se houve. De uma crescente e uma decrescente faz-se a média.",
  },
  sheet: { en: "Sheet", pt: "Aba", ptPT: "Folha" },
  columns: { en: "How the columns were read", pt: "Como as colunas foram lidas" },
  headerRow: { en: "Header row (0: none)", pt: "Linha do cabeçalho (0: sem)" },
  choose: { en: "Choose…", pt: "Escolha…" },
  quantity: { en: "The table is of the", pt: "A tabela é do" },
  unit: { en: "Unit, where missing", pt: "Unidade, onde faltar" },
  noTable: {
    en: "No table of points was found in this text. Each point needs a line of its own, with its indication, error or correction, and U.",
    pt: "Nenhuma tabela de pontos foi encontrada neste texto. Cada ponto precisa de uma linha, com a indicação, o erro ou a correção, e U.",
  },
  notFound: { en: "Not found", pt: "Não encontrado" },
  onRecord: {
    en: "This certificate is already on record, with these very figures.",
    pt: "Este certificado já está registrado, com estes mesmos valores.",
    ptPT: "Este certificado já está registado, com estes mesmos valores.",
  },
  points: { en: "{count} point|{count} points", pt: "{count} ponto|{count} pontos" },
  overwrites: {
    en: "This replaces what the form holds in: {fields}.",
    pt: "Isto substitui o que o formulário já tem em: {fields}.",
  },
  fill: { en: "Fill in the form", pt: "Preencher o formulário" },
  replace: { en: "Replace and fill in", pt: "Substituir e preencher" },
});
