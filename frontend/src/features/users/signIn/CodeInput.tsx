import { Anchor, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { catalogue } from "@/i18n";

const t = catalogue({
  app: { en: "Code from the app", pt: "Código do aplicativo", ptPT: "Código da aplicação" },
  recovery: { en: "Recovery code", pt: "Código de recuperação" },
  lost: { en: "I don’t have my phone", pt: "Estou sem o celular", ptPT: "Não tenho o telemóvel" },
  found: { en: "Use the app", pt: "Usar o aplicativo", ptPT: "Usar a aplicação" },
  noCodes: {
    en: "Without these codes, ask an administrator to remove your second factor.",
    pt: "Sem esses códigos, peça a um administrador que remova o seu segundo fator.",
  },
});

interface Props {
  value: string;
  onChange: (value: string) => void;
  error?: string | false;
}

/** The second step of a sign-in. The server takes either kind of code in the one field. */
export function CodeInput({ value, onChange, error }: Props) {
  const [lost, setLost] = useState(false);
  return (
    <div>
      <TextInput
        key={String(lost)}
        name="code"
        label={t(lost ? "recovery" : "app")}
        value={value}
        error={error}
        onChange={({ target }) => onChange(target.value)}
        inputMode={lost ? "text" : "numeric"}
        autoComplete={lost ? "off" : "one-time-code"}
        spellCheck={false}
        autoFocus
      />
      {lost && (
        <Text size="xs" c="dimmed" mt={4}>
          {t("noCodes")}
        </Text>
      )}
      <Anchor
        component="button"
        type="button"
        size="sm"
        mt={4}
        onClick={() => {
          setLost(!lost);
          onChange("");
        }}
      >
        {t(lost ? "found" : "lost")}
      </Anchor>
    </div>
  );
}
