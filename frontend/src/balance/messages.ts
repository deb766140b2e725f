import { catalogue } from "@/i18n";

export const t = catalogue({
  balance: { en: "Balance", pt: "Balança" },
  connect: { en: "Connect balance", pt: "Conectar balança", ptPT: "Ligar balança" },
  choosePort: { en: "Choose the port", pt: "Escolher a porta" },
  disconnect: { en: "Disconnect", pt: "Desconectar", ptPT: "Desligar" },
  read: { en: "Read", pt: "Ler" },
  stop: { en: "Stop waiting", pt: "Parar de esperar" },
  settings: { en: "Balance settings", pt: "Configurar a balança" },
  maker: { en: "Maker or protocol", pt: "Fabricante ou protocolo" },
  baudRate: { en: "Baud rate", pt: "Velocidade (baud)" },
  dataBits: { en: "Data bits", pt: "Bits de dados" },
  parity: { en: "Parity", pt: "Paridade" },
  stopBits: { en: "Stop bits", pt: "Bits de parada", ptPT: "Bits de paragem" },
  flowControl: { en: "Flow control", pt: "Controle de fluxo", ptPT: "Controlo de fluxo" },
  none: { en: "None", pt: "Sem" },
  even: { en: "Even", pt: "Par" },
  odd: { en: "Odd", pt: "Ímpar" },
  hardware: { en: "RTS/CTS", pt: "RTS/CTS" },
  sameAsBalance: {
    en: "These must match the balance's own menu. They are kept on this computer.",
    pt: "Devem ser iguais aos do menu da balança. Ficam guardados neste computador.",
  },
  takePrinted: {
    en: "The balance's print key fills the next cell",
    pt: "A tecla de impressão da balança preenche a próxima célula",
  },
  lastLine: { en: "Last line received", pt: "Última linha recebida" },
  needsBrowser: {
    en: "Connecting a balance needs a browser with Web Serial, such as Chrome or Edge on a computer. A balance that types like a keyboard works here: put the cursor in a cell and press its print key.",
    pt: "Para conectar a balança é preciso um navegador com Web Serial, como o Chrome ou o Edge em um computador. Uma balança que digita como um teclado funciona aqui: ponha o cursor na célula e pressione a tecla de impressão.",
    ptPT: "Para ligar a balança é preciso um navegador com Web Serial, como o Chrome ou o Edge num computador. Uma balança que escreve como um teclado funciona aqui: ponha o cursor na célula e prima a tecla de impressão.",
  },
  needsHttps: {
    en: "Browsers open serial ports only for pages served over HTTPS or from localhost. Ask your administrator for an https:// address, and use Chrome or Edge. A balance that types like a keyboard works here.",
    pt: "O navegador só abre portas seriais em páginas servidas por HTTPS ou em localhost. Peça ao administrador um endereço https:// e use o Chrome ou o Edge. Uma balança que digita como um teclado funciona aqui.",
    ptPT: "O navegador só abre portas série em páginas servidas por HTTPS ou em localhost. Peça ao administrador um endereço https:// e use o Chrome ou o Edge. Uma balança que escreve como um teclado funciona aqui.",
  },
  ready: { en: "Connected", pt: "Conectada", ptPT: "Ligada" },
  waiting: {
    en: "Waiting for a stable value…",
    pt: "Aguardando valor estável…",
    ptPT: "À espera de valor estável…",
  },
  pressPrint: {
    en: "Press the balance's print key",
    pt: "Pressione a tecla de impressão da balança",
    ptPT: "Prima a tecla de impressão da balança",
  },
  streaming: {
    en: "Continuous output: take a value with {key}",
    pt: "Envio contínuo: capture com {key}",
  },
  stable: { en: "Stable", pt: "Estável" },
  unstable: { en: "Unstable: not taken", pt: "Instável: não capturado" },
  outOfRange: {
    en: "Overload or underload: not taken",
    pt: "Sobrecarga ou subcarga: não capturado",
  },
  busy: { en: "The balance is busy", pt: "A balança está ocupada" },
  error: { en: "The balance reports an error", pt: "A balança indica um erro" },
  acknowledged: { en: "The balance sent no value", pt: "A balança não enviou um valor" },
  otherUnit: { en: "The unit must be g, mg or kg", pt: "A unidade deve ser g, mg ou kg" },
  unknown: {
    en: "Line not recognised: not taken",
    pt: "Linha não reconhecida: não capturada",
  },
  otherMaker: {
    en: "Not taken: this looks like {maker}. Check the settings.",
    pt: "Não capturado: parece {maker}. Verifique a configuração.",
  },
  cannotOpen: {
    en: "The port did not open. Another program or tab may be using it.",
    pt: "A porta não abriu. Outro programa ou aba pode estar usando-a.",
    ptPT: "A porta não abriu. Outro programa ou separador pode estar a usá-la.",
  },
  lost: {
    en: "The balance was disconnected",
    pt: "A balança foi desconectada",
    ptPT: "A balança foi desligada",
  },
  garbled: {
    en: "Garbled data: check the baud rate and parity",
    pt: "Dados corrompidos: verifique a velocidade e a paridade",
  },
  noAnswer: {
    en: "No value came: check the load, the cable and the settings",
    pt: "Nenhum valor chegou: verifique a carga, o cabo e a configuração",
  },
  neverStable: { en: "The balance did not settle", pt: "A balança não estabilizou" },
  repeated: {
    en: "The same line came twice: taken once",
    pt: "A mesma linha chegou duas vezes: capturada uma só",
  },
  noStream: {
    en: "This balance cannot be asked. For hands-free weighing, set it to continuous output.",
    pt: "Esta balança não atende a pedidos. Para pesar com as mãos livres, ponha-a em envio contínuo.",
    ptPT: "Esta balança não responde a pedidos. Para pesar em mãos livres, ponha-a em envio contínuo.",
  },
});
