import { createContext, useContext, type ComponentProps } from "react";
import { Options, SelectField, Switch, TextField } from "@/ui";
import type { SettingsForm } from "./use-settings-form";

export const SettingsContext = createContext<SettingsForm | undefined>(undefined);

export function useSettings(): SettingsForm {
  const form = useContext(SettingsContext);
  if (!form) throw new Error("A setting must be inside the settings form.");
  return form;
}

export const useSetting = (path: string) => useSettings().field(path);

type TextProps = ComponentProps<typeof TextField> & { path: string };

export function TextSetting({ path, ...field }: TextProps) {
  return <TextField autoComplete="off" {...field} {...useSetting(path)} />;
}

export const NumberSetting = (props: TextProps) => (
  <TextSetting inputMode="decimal" className="num" {...props} />
);

interface SettingProps {
  path: string;
  label: string;
  hint?: string;
}

export function ChoiceSetting({
  path,
  options,
  ...field
}: SettingProps & { options: Record<string, string> }) {
  return (
    <SelectField {...field} {...useSetting(path)}>
      <Options labels={options} />
    </SelectField>
  );
}

export function SwitchSetting({ path, ...field }: SettingProps) {
  const { values, edit } = useSettings();
  return <Switch {...field} checked={values[path] === true} onChange={(on) => edit({ [path]: on })} />;
}
