//! Finds the files that a mouse could start from.

use super::code::{Code, Family};

/// Any more could not be listed anyway.
const MAX_MAINS: usize = 50;

/// A main file, and the API that is nearest to it.
pub(super) struct Main<'a> {
    pub(super) file: &'a Code<'a>,
    pub(super) api: &'a Code<'a>,
}

/// The shallowest first, and of those any that is called `main`.
pub(super) fn all<'a>(code: &'a [Code<'a>]) -> Vec<Main<'a>> {
    let mut files: Vec<_> = code
        .iter()
        .filter(|file| file.has_main && !is_script(file) && !file.is_header())
        .collect();
    files.extend(scripts(code));
    let with_api = |file: &'a Code<'a>| {
        let apis = code
            .iter()
            .filter(|api| api.is_api && api.family == file.family);
        let api = apis.min_by_key(|api| (!api.is(file), api.has_main, file.distance(api)))?;
        Some(Main { file, api })
    };
    let mut mains: Vec<_> = files.into_iter().filter_map(with_api).collect();
    // A program that is far from every API is something else, such as the real mouse's firmware.
    let is_beside = |main: &Main<'_>| main.file.distance(main.api) == 0;
    let apis_beside: Vec<_> = mains
        .iter()
        .filter(|it| is_beside(it))
        .map(|it| it.api)
        .collect();
    mains.retain(|main| {
        is_script(main.file) || is_beside(main) || !apis_beside.iter().any(|api| api.is(main.api))
    });
    mains.sort_by_key(|main| {
        (
            main.file.item.name.matches('/').count(),
            !is_called_main(main.file),
        )
    });
    mains.truncate(MAX_MAINS);
    mains
}

fn is_script(file: &Code<'_>) -> bool {
    matches!(file.family, Family::Python | Family::JavaScript)
}

fn is_called_main(file: &Code<'_>) -> bool {
    file.stem().trim_matches('_').eq_ignore_ascii_case("main")
}

/// A script needs no `main`: it is one that leads to the API, and that no other such takes in.
fn scripts<'a>(code: &'a [Code<'a>]) -> Vec<&'a Code<'a>> {
    let (mut users, mut others): (Vec<_>, Vec<_>) = code
        .iter()
        .filter(|it| is_script(it))
        .partition(|it| it.is_api);
    let mut next = 0;
    while let Some(&used) = users.get(next) {
        users.extend(others.extract_if(.., |file| file.imports(used)));
        next += 1;
    }
    let is_top =
        |file: &Code<'_>| is_called_main(file) || !users.iter().any(|user| user.imports(file));
    let mut tops: Vec<_> = users.iter().copied().filter(|file| is_top(file)).collect();
    tops.retain(|file| file.has_main || !file.stem().eq_ignore_ascii_case("api"));
    // A module that nothing uses any more is no rival to one that says that it is a program.
    let says_so = |file: &&Code<'_>| file.has_main || is_called_main(file);
    if tops.iter().any(says_so) {
        tops.retain(says_so);
    }
    tops.sort_by_key(|file| &file.item.name);
    tops
}
