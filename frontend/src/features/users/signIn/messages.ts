import { catalogue } from "@/i18n";

export const t = catalogue({
  signIn: { en: "Sign in", pt: "Entrar" },
  back: { en: "Back to the sign-in", pt: "Voltar à entrada" },
  declined: {
    en: "The provider did not sign you in ({error}).",
    pt: "O provedor não autorizou a entrada ({error}).",
    ptPT: "O fornecedor não autorizou a entrada ({error}).",
  },
  linked: { en: "Identity linked.", pt: "Identidade vinculada.", ptPT: "Identidade associada." },
  closeTab: {
    en: "You are signed in. Close this tab, and carry on in the other.",
    pt: "Você entrou. Feche esta aba e continue na outra.",
    ptPT: "Sessão iniciada. Feche este separador e continue no outro.",
  },

  resetTitle: {
    en: "Reset the password",
    pt: "Redefinir a senha",
    ptPT: "Redefinir a palavra-passe",
  },
  account: { en: "Username or e-mail", pt: "Usuário ou e-mail", ptPT: "Utilizador ou e-mail" },
  sendLink: { en: "Send me a link", pt: "Enviar o link", ptPT: "Enviar a ligação" },
  sent: {
    en: "If that account has an e-mail address, a link is on its way, and works for an hour. If none comes, ask an administrator for a new password.",
    pt: "Se essa conta tem e-mail, um link está a caminho e vale por uma hora. Se não chegar, peça uma nova senha a um administrador.",
    ptPT: "Se essa conta tem e-mail, vai a caminho uma ligação, válida por uma hora. Se não chegar, peça uma nova palavra-passe a um administrador.",
  },
  resetHelp: {
    en: "This ends the sign-ins and API tokens of {username}.",
    pt: "Isto encerra as sessões e os tokens da API de {username}.",
    ptPT: "Isto termina as sessões e os tokens da API de {username}.",
  },
  done: {
    en: "The password has been changed. Sign in with it.",
    pt: "A senha foi alterada. Entre com ela.",
    ptPT: "A palavra-passe foi alterada. Entre com ela.",
  },
});
