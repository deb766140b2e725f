import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Settings", pt: "Configurações", ptPT: "Definições" },
  laboratory: { en: "Laboratory", pt: "Laboratório" },
  laboratoryHelp: {
    en: "Printed on certificates from now on. Those already issued do not change.",
    pt: "Sai nos próximos certificados. Os já emitidos não mudam.",
  },
  certificateLanguage: { en: "Language of certificates", pt: "Idioma dos certificados" },
  bodyExample: { en: "Cgcre, IPAC…", pt: "Cgcre, IPAC…" },
  images: { en: "Logo and symbol", pt: "Logotipo e símbolo", ptPT: "Logótipo e símbolo" },
  imagesHelp: {
    en: "PNG, JPEG or WebP. The symbol appears only on certificates whose results are all within the accredited scope.",
    pt: "PNG, JPEG ou WebP. O símbolo só aparece em certificados cujos resultados estão todos no escopo acreditado.",
    ptPT: "PNG, JPEG ou WebP. O símbolo só aparece em certificados cujos resultados estão todos no âmbito acreditado.",
  },
  noImage: { en: "None", pt: "Nenhum" },
  upload: { en: "Choose an image", pt: "Escolher imagem" },
  issuing: { en: "Numbering and approval", pt: "Numeração e aprovação" },
  nextNumber: { en: "Next number", pt: "Próximo número" },
  formatHelp: {
    en: "{n} is the count, {n:04} with four digits. With {year} or {yy}, it restarts each year.",
    pt: "{n} é a contagem; {n:04}, com quatro algarismos. Com {year} ou {yy}, ela recomeça a cada ano.",
  },
  firstNumberHelp: {
    en: "To carry on from your present numbering. Fixed once a certificate is issued.",
    pt: "Para continuar a numeração atual. Fica fixo após o primeiro certificado.",
  },
  selfApproval: { en: "Approval of one's own work", pt: "Aprovação do próprio trabalho" },
  allowed: {
    en: "Allowed, and recorded",
    pt: "Permitida e registrada",
    ptPT: "Permitida e registada",
  },
  notAllowed: { en: "Not allowed", pt: "Não permitida" },
  selfApprovalHelp: {
    en: "For a laboratory with one person. Each such approval is recorded as a self-approval, where an assessor will see it.",
    pt: "Para laboratórios de uma só pessoa. Cada aprovação assim fica registrada como autoaprovação, à vista de um avaliador.",
    ptPT: "Para laboratórios de uma só pessoa. Cada aprovação assim fica registada como autoaprovação, à vista de um avaliador.",
  },

  signing: { en: "Digital signature", pt: "Assinatura digital" },
  signingHelp: {
    en: "A signatory's own key signs what they approve; the laboratory's signs the rest.",
    pt: "A chave de um signatário assina o que ele aprova; a do laboratório assina o resto.",
  },
  noKeys: { en: "No signing key is installed.", pt: "Não há chave de assinatura instalada." },
  addLaboratoryKey: { en: "The laboratory's key", pt: "Chave do laboratório" },
  addOwnKey: { en: "My key", pt: "Minha chave", ptPT: "A minha chave" },
  keyFile: {
    en: "Key file (.p12 or .pfx)",
    pt: "Arquivo da chave (.p12 ou .pfx)",
    ptPT: "Ficheiro da chave (.p12 ou .pfx)",
  },
  keyPassword: {
    en: "The file's password",
    pt: "Senha do arquivo",
    ptPT: "Palavra-passe do ficheiro",
  },
  keyHelp: {
    en: "A PKCS#12 file, such as an ICP-Brasil A1. It replaces the present key and is stored encrypted. The password is not kept.",
    pt: "Um arquivo PKCS#12, como um certificado A1 da ICP-Brasil. Substitui a chave atual e é guardado cifrado. A senha não é guardada.",
    ptPT: "Um ficheiro PKCS#12. Substitui a chave atual e é guardado cifrado. A palavra-passe não é guardada.",
  },
  install: { en: "Install", pt: "Instalar" },
  holder: { en: "Holder", pt: "Titular" },
  selfSigned: { en: "Self-signed", pt: "Autoassinada" },
  showRetired: { en: "Show retired keys", pt: "Mostrar chaves retiradas" },
  retire: { en: "Retire", pt: "Retirar" },
  retireTitle: { en: "Retire the key of {name}?", pt: "Retirar a chave de {name}?" },
  retireHelp: {
    en: "The private key is erased. Certificates already signed stay valid.",
    pt: "A chave privada é apagada. Os certificados já assinados continuam válidos.",
  },
  timeStamps: {
    en: "Time stamps come from {host}.",
    pt: "Os carimbos do tempo vêm de {host}.",
    ptPT: "Os selos temporais vêm de {host}.",
  },
  valid: { en: "Valid", pt: "Válida" },
  expiring: { en: "Expires soon", pt: "Expira em breve" },
  expired: { en: "Expired", pt: "Expirada" },
  unreadable: { en: "Unreadable: install it again", pt: "Ilegível: instale de novo" },
  retired: { en: "Retired", pt: "Retirada" },
  chooseFile: { en: "Choose a file", pt: "Escolher arquivo", ptPT: "Escolher ficheiro" },
  publicUrlHelp: {
    en: "Where customers reach this server. Each certificate's QR code holds it for good.",
    pt: "Onde os clientes acessam este servidor. O código QR de cada certificado o guarda para sempre.",
    ptPT: "Onde os clientes acedem a este servidor. O código QR de cada certificado guarda-o para sempre.",
  },
  addressLocal: {
    en: "QR codes would lead to {url}, which opens only on the server itself. Set the public address before you issue a certificate.",
    pt: "Os códigos QR levariam a {url}, que só abre no próprio servidor. Defina o endereço público antes de emitir um certificado.",
  },
});
