import { Languages } from "lucide-react";
import { chooseLanguage, chosenLanguage, language, languageName, LANGUAGES, t } from "@/lib/i18n";
import { Button, Menu, MenuItem } from "@/ui";

export const LanguageItems = () =>
  ["", ...LANGUAGES].map((name) => (
    <MenuItem
      key={name}
      icon={Languages}
      checked={name === chosenLanguage}
      onSelect={() => chooseLanguage(name)}
    >
      {name ? <span lang={name}>{languageName(name)}</span> : t("The browser’s language")}
    </MenuItem>
  ));

/** For the screens that have no account menu. */
export const LanguageMenu = () => (
  <Menu
    trigger={
      <Button variant="ghost" icon={Languages}>
        {languageName(language)}
      </Button>
    }
  >
    <LanguageItems />
  </Menu>
);
