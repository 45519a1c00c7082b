//! Files as people save them give the same maze as clean ones.

use mazeref_maze::{Cell, Format, Heading, Maze, Style};

use crate::support::{DRAWING, NUM, UDACITY, generated, read, text};

/// Clean files, including the sizes at which the formats look most alike.
fn samples(formats: &[Format]) -> Vec<(Maze, String)> {
    let mut mazes = vec![read(DRAWING), Maze::walled(6, 6).unwrap()];
    mazes.extend([5, 6, 7, 12].map(|side| generated(Style::Contest, side, side, 1)));
    let files = |maze: &Maze| {
        formats
            .iter()
            .map(|&format| (maze.clone(), text(maze, format)))
            .collect::<Vec<_>>()
    };
    mazes.iter().flat_map(files).collect()
}

#[track_caller]
fn survives<B: AsRef<[u8]>>(formats: &[Format], save: impl Fn(&str) -> B) {
    for (maze, clean) in samples(formats) {
        assert_eq!(read(save(&clean)), maze);
    }
}

const TEXT: &[Format] = &[
    Format::Drawing,
    Format::Udacity,
    Format::Num,
    Format::Blocks,
    Format::Underscores,
    Format::Hex,
    Format::CArray,
];
const NUMERIC: &[Format] = &[Format::Udacity, Format::Num];
const DRAWN: &[Format] = &[Format::Drawing];

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

fn respelled(text: &str, separator: &str, spell: impl Fn(f64) -> String) -> String {
    each_line(text, |line| {
        let values = line
            .split([',', ' '])
            .map(|value| spell(value.parse().unwrap()));
        values.collect::<Vec<_>>().join(separator)
    })
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn the_formats_agree_on_which_way_is_north() {
    let maze = read(DRAWING);
    assert!(maze.is_open(Cell::new(1, 1), Heading::South));
    assert!(!maze.is_open(Cell::new(0, 0), Heading::East));
    for (format, file) in [
        (Format::Drawing, DRAWING),
        (Format::Udacity, UDACITY),
        (Format::Num, NUM),
    ] {
        assert_eq!(read(file), maze);
        assert_eq!(text(&maze, format), file);
    }
    let mut corner = Maze::walled(16, 16).unwrap();
    corner.set_open(Cell::new(1, 0), Heading::North, true);
    assert_eq!(
        Format::Binary.write(&corner).unwrap()[15..19],
        [15, 14, 11, 15]
    );
}

#[test]
fn any_encoding_will_do() {
    for start in ["", "\u{feff}", "\u{feff}Лабиринт 迷路\n", "Лабиринт\n"] {
        survives(TEXT, |text| format!("{start}{text}"));
        survives(TEXT, |text| {
            utf16(&format!("{start}{text}"), u16::to_le_bytes)
        });
        survives(TEXT, |text| {
            utf16(&format!("{start}{text}"), u16::to_be_bytes)
        });
    }
    for unit in [u32::to_le_bytes, u32::to_be_bytes] {
        survives(TEXT, |text| {
            format!("\u{feff}{text}")
                .chars()
                .flat_map(|c| unit(c.into()))
                .collect::<Vec<_>>()
        });
    }
    survives(TEXT, |text| {
        [b"Labyrinthe d'\xe9t\xe9 \x96 \x83\x7c\n", text.as_bytes()].concat()
    });
    survives(TEXT, |text| format!("ï»¿{text}"));
    for stale_mark in [b"\xff\xfe", b"\xfe\xff"] {
        survives(TEXT, |text| [stale_mark, text.as_bytes()].concat());
    }
}

#[test]
fn any_line_ending_and_blank_lines_will_do() {
    for ending in ["\r\n", "\r", "\r\r\n", "\n\n", " \t\n \n", "\u{2028}"] {
        survives(TEXT, |text| text.replace('\n', ending));
    }
    survives(TEXT, |text| text.trim_end().to_owned());
    survives(TEXT, |text| format!("\n\n{text}\x1a"));
    survives(TEXT, |text| {
        text.replace(' ', "\u{a0}").replace(',', "，\u{200b}")
    });
}

#[test]
fn a_title_or_a_closing_note_is_passed_over() {
    let notes = [
        "Finals",
        "2017",
        "6",
        "1",
        "2017 finals",
        "12 x 12",
        "16x16",
        "2024-01-05",
        "Maze 1 2 3",
        "o",
        "old one",
        "oo-la-la",
        "+1 for this",
        "...",
        "-----",
        "S to G",
        "sep=;",
        "```",
        "x,y,n,e,s,w",
        "+--------------+\n| My best maze |\n+--------------+",
    ];
    for note in notes {
        survives(TEXT, |text| format!("{note}\n{text}"));
        survives(TEXT, |text| format!("{text}{note}\n"));
    }
    for title in ["16 16", "2017 12 03", "0,1,2,3,4,5"] {
        survives(TEXT, |text| format!("{title}\n{text}"));
    }
}

#[test]
fn comments_may_stand_anywhere_and_hold_anything() {
    let formats = [DRAWN, NUMERIC, &[Format::Underscores, Format::Hex]].concat();
    survives(&formats, |text| {
        each_line(text, |line| format!("# 1,2,3\n{line}  // o---o\n#o---o"))
    });
}

#[test]
fn a_text_file_of_256_bytes_is_not_taken_for_binary() {
    for file in [DRAWING, UDACITY, NUM] {
        assert_eq!(read(format!("{file:\n<256}")), read(file));
        let wide = utf16(&format!("{file:\t<128}"), u16::to_le_bytes);
        assert_eq!(wide.len(), 256);
        assert_eq!(read(wide), read(file));
    }
}

#[test]
fn six_cells_of_num_under_a_6_are_not_taken_for_udacity() {
    let mut maze = Maze::walled(2, 3).unwrap();
    maze.set_open(Cell::new(0, 0), Heading::North, true);
    assert_eq!(read(format!("6\n{}", text(&maze, Format::Num))), maze);
}

#[test]
fn numbers_may_be_separated_quoted_and_spelled_as_any_program_does() {
    for separator in [",", ", ", ";", "\t", " ", "   ", " | "] {
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n}"))
        });
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("\"{n}\""))
        });
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n:.1}"))
        });
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n:.3}e+00"))
        });
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n:+03}"))
        });
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n:E}"))
        });
    }
    for separator in [";", "\t"] {
        survives(NUMERIC, |text| {
            respelled(text, separator, |n| format!("{n},00"))
        });
    }
    survives(NUMERIC, |text| {
        respelled(text, ",", |n| format!("\"{n},0\""))
    });
}

#[test]
fn a_spreadsheets_padding_is_passed_over() {
    survives(NUMERIC, |text| {
        each_line(text, |line| format!(",{line},,\n,,,,"))
    });
    survives(NUMERIC, |text| {
        each_line(text, |line| format!("\"{line}\";;;"))
    });
    survives(NUMERIC, |text| text.replacen('\n', ",NaN,NaN\n", 1));
}

#[test]
fn a_header_under_the_size_is_passed_over() {
    for header in ["y0,y1,y2", "0,1,2"] {
        assert_eq!(
            read(UDACITY.replacen('\n', &format!("\n{header}\n"), 1)),
            read(UDACITY)
        );
    }
}

#[test]
fn num_rows_may_come_in_any_order_and_a_header_orders_the_columns() {
    let reversed: String = NUM.chars().rev().collect();
    assert_eq!(
        read(format!("West South East North Y X{reversed}")),
        read(NUM)
    );
}

#[test]
fn a_drawing_may_use_any_posts_case_indent_or_cell_width() {
    survives(DRAWN, |text| text.replace('o', "+"));
    survives(DRAWN, |text| text.replace('o', "."));
    survives(DRAWN, str::to_lowercase);
    survives(DRAWN, str::to_uppercase);
    survives(DRAWN, |text| {
        text.replace(" o ", "   ").replace("-o ", "-- ")
    });
    survives(DRAWN, |text| each_line(text, |line| format!("  {line}")));
    survives(DRAWN, |text| each_line(text, |line| format!("\t{line}")));
    for copies in [[1, 0, 1, 0], [1, 0, 1, 1], [1, 2, 1, 2]] {
        let stretch = |line: &str| {
            let columns = line.chars().zip(copies.into_iter().cycle());
            columns
                .flat_map(|(c, times)| std::iter::repeat_n(c, times))
                .collect()
        };
        survives(DRAWN, |text| each_line(text, stretch));
    }
}

#[test]
fn tabs_in_a_drawing_are_four_or_eight_wide() {
    for tabs in ["|\t    |", "|\t\t\t|"] {
        assert_eq!(read(DRAWING.replace("|           |", tabs)), read(DRAWING));
    }
}

#[test]
fn marks_move_the_start_and_the_goal() {
    let maze = read("+-+-+-+\n|g| |s|\n+ + + +\n|    G|\n+-+-+-+\n");
    assert_eq!(maze.start(), Cell::new(2, 1));
    assert_eq!(maze.goal(), [Cell::new(0, 1), Cell::new(2, 0)]);
    assert_eq!(read(DRAWING.replace(['S', 'G'], " ")), read(DRAWING));
}
