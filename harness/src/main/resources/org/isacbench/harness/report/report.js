for (const menu of document.querySelectorAll('select')) {
  const show = () => {
    for (const view of document.querySelectorAll(`[data-${menu.id}]`)) {
      view.hidden = Number(view.dataset[menu.id]) !== menu.selectedIndex;
    }
  };
  menu.addEventListener('change', show);
  // A browser may restore the menu's choice when the page is reloaded.
  addEventListener('pageshow', show);
}

function toggle(entry) {
  const off = !entry.classList.contains('off');
  for (const part of document.querySelectorAll(`[data-series="${entry.dataset.series}"]`)) {
    part.classList.toggle('off', off);
    if (part.classList.contains('legend')) part.setAttribute('aria-pressed', !off);
  }
  highlight(entry, false);
}

function highlight(entry, on) {
  const active = on && !entry.classList.contains('off');
  for (const series of entry.ownerSVGElement.querySelectorAll('.series')) {
    series.classList.toggle('faint', active && series.dataset.series !== entry.dataset.series);
  }
}

for (const entry of document.querySelectorAll('.legend')) {
  entry.setAttribute('role', 'button');
  entry.setAttribute('aria-pressed', true);
  entry.setAttribute('tabindex', 0);
  entry.addEventListener('click', () => toggle(entry));
  entry.addEventListener('mouseenter', () => highlight(entry, true));
  entry.addEventListener('mouseleave', () => highlight(entry, false));
  entry.addEventListener('keydown', event => {
    if (event.key === 'Enter' || event.key === ' ') {
      event.preventDefault();
      toggle(entry);
    }
  });
}
