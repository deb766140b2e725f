import { catalogue } from "@/i18n";

export const t = catalogue({
  rules: { en: "Rules of access", pt: "Regras de acesso" },
  secondFactor: { en: "Require a second factor of", pt: "Exigir segundo fator de" },
  secondFactorHelp: {
    en: "Whoever has none is asked at once to set one up, with an app on their phone. API tokens keep working.",
    pt: "Quem não o tem precisa ativá-lo de imediato, com um aplicativo no celular. Os tokens da API continuam funcionando.",
    ptPT: "Quem não o tem terá de o ativar de imediato, com uma aplicação no telemóvel. Os tokens da API continuam a funcionar.",
  },
  atApproval: {
    en: "Ask for the password at approval",
    pt: "Pedir a senha ao aprovar",
    ptPT: "Pedir a palavra-passe ao aprovar",
  },
  atApprovalHelp: {
    en: "Once for a batch. Programs that approve through the API must give it too.",
    pt: "Uma vez por lote. Os programas que aprovam pela API também precisam dela.",
  },
  common: {
    en: "Refuse common passwords",
    pt: "Recusar senhas comuns",
    ptPT: "Recusar palavras-passe comuns",
  },
  commonHelp: {
    en: "When one is chosen. Those in use keep working.",
    pt: "No momento da escolha. As que estão em uso continuam valendo.",
    ptPT: "No momento da escolha. As que estão em uso continuam válidas.",
  },
  byMail: {
    en: "Let people reset their password by e-mail",
    pt: "Permitir redefinir a senha por e-mail",
    ptPT: "Permitir redefinir a palavra-passe por e-mail",
  },
  byMailHelp: {
    en: "For accounts that have an e-mail address.",
    pt: "Para as contas que têm e-mail.",
  },
  noServer: {
    en: "No link can be sent until there is a mail server.",
    pt: "Nenhum link pode ser enviado enquanto não houver um servidor de e-mail.",
    ptPT: "Nenhuma ligação pode ser enviada enquanto não houver um servidor de e-mail.",
  },
  toMail: { en: "Set one up", pt: "Configurar" },

  provider: {
    en: "Identity provider",
    pt: "Provedor de identidade",
    ptPT: "Fornecedor de identidade",
  },
  providerHelp: {
    en: "People sign in with their institution’s account, through OpenID Connect. Passwords keep working.",
    pt: "As pessoas entram com a conta da instituição, por OpenID Connect. As senhas continuam funcionando.",
    ptPT: "As pessoas entram com a conta da instituição, por OpenID Connect. As palavras-passe continuam a funcionar.",
  },
  setProvider: { en: "Set a provider", pt: "Configurar provedor", ptPT: "Configurar fornecedor" },
  name: { en: "Name on the button", pt: "Nome no botão" },
  issuer: { en: "Issuer’s address", pt: "Endereço do emissor (issuer)" },
  clientId: { en: "Client ID", pt: "ID do cliente (client ID)" },
  secret: { en: "Client secret", pt: "Segredo (client secret)" },
  secretKept: {
    en: "Leave it blank to keep the present one.",
    pt: "Deixe em branco para manter o atual.",
  },
  redirect: {
    en: "Redirect address, to register with the provider",
    pt: "Endereço de retorno, a cadastrar no provedor",
    ptPT: "Endereço de retorno, a registar no fornecedor",
  },
  byEmail: {
    en: "Link by e-mail address",
    pt: "Vincular pelo e-mail",
    ptPT: "Associar pelo e-mail",
  },
  byEmailHelp: {
    en: "A first sign-in finds its account by an address that the provider has verified. Otherwise each person links their own, under My account.",
    pt: "A primeira entrada encontra a conta por um e-mail que o provedor verificou. Sem isto, cada pessoa vincula a sua em Minha conta.",
    ptPT: "A primeira entrada encontra a conta por um e-mail que o fornecedor verificou. Sem isto, cada pessoa associa a sua em A minha conta.",
  },
  removeTitle: { en: "Remove {name}?", pt: "Remover {name}?" },
  removeHelp: {
    en: "Accounts with no password will be unable to sign in.",
    pt: "As contas sem senha não conseguirão mais entrar.",
    ptPT: "As contas sem palavra-passe deixam de conseguir entrar.",
  },
});
