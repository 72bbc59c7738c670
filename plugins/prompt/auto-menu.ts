import { featureSwitch } from 'tusq/kit';

export const autoMenu = featureSwitch('AUTO_MENU', 'off', 'Whether the completion menu opens as you type.');

/** The menu waits for a pause this long, so that steady typing asks the server nothing. */
export const AUTO_MENU_DELAY_MILLISECONDS = 80;
