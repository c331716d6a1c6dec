//! Finding the table's end, which is not stored.

use cutseq::{Archive, Wrapper};

use super::fixture::{self, FIRST_SCENE, NOTE, open, patched, sample};

#[test]
fn the_wrapper_is_told_by_content() {
    let (pak, bin) = (open(&sample(Wrapper::Pak)), open(&sample(Wrapper::Bin)));
    assert_eq!((pak.wrapper(), bin.wrapper()), (Wrapper::Pak, Wrapper::Bin));
    assert_eq!(pak.inflated(), bin.inflated());
    assert_eq!((pak.slot_count(), pak.scene_numbers(), pak.note()), (3, vec![1, 3], Some(NOTE)));
}

#[test]
fn the_note_may_start_at_any_byte() {
    for gap in 0..20 {
        let after_table = [&vec![0; gap][..], NOTE.as_bytes(), &[0; 40]].concat();
        let archive = open(&patched(4 * 8, &after_table));
        assert_eq!((archive.slot_count(), archive.note()), (3, Some(NOTE)), "gap {gap}");
    }
}

#[test]
fn scenes_may_follow_the_table_at_once_and_in_any_order() {
    let sample = open(&sample(Wrapper::Bin));
    let (first, second) = (sample.scene_bytes(1).unwrap(), sample.scene_bytes(3).unwrap());
    let entries = [25 + second.len(), first.len(), 24, second.len()]
        .map(|field| (field as u32).to_le_bytes());
    let archive = open(&[b"(C) DEL!", entries.as_flattened(), second, &[9], first].concat());
    assert_eq!((archive.scene_numbers(), archive.note()), (vec![1, 2], None));
    assert_eq!(archive.scene(1).unwrap().bytes(), first);
    assert_eq!(archive.scene(2).unwrap().bytes(), second);
}

#[test]
fn a_table_may_have_every_slot_or_one_far_down() {
    for number in [31, 255] {
        let archive = open(&fixture::pack(&[(number, fixture::walk(&[]))], Wrapper::Pak));
        assert_eq!((archive.slot_count(), archive.scene_numbers()), (number, vec![number]));
        assert_eq!(archive.note(), Some(NOTE));
    }
}

#[test]
fn an_entry_with_no_offset_or_no_size_is_empty() {
    for field in [8, 12] {
        assert_eq!(open(&patched(field, &[0; 4])).scene_numbers(), [3]);
    }
}

#[test]
fn a_bad_entry_does_not_hide_the_others() {
    let cases = [
        (8, 20, "scene offset at offset 0x8: 0x14 is inside the table"),
        (8, 0x7000_0000, "scene offset at offset 0x8: 0x70000000 is past the archive's end"),
        (12, u32::MAX, "scene size at offset 0xc: the scene runs to"),
    ];
    for (field, value, expected) in cases {
        let archive = open(&patched(field, &value.to_le_bytes()));
        let error = archive.scene(1).unwrap_err().to_string();
        assert!(error.starts_with(&format!("test.bin: scene 1: {expected}")), "{error}");
        assert!(archive.scene(3).is_ok(), "{expected}");
    }
}

#[test]
fn a_wrong_number_lists_the_right_ones() {
    let scenes = [1, 2, 3, 7, 8, 200].map(|number| (number, fixture::walk(&[])));
    let archive = open(&fixture::pack(&scenes, Wrapper::Bin));
    for number in [0, 4, 999] {
        let expected =
            format!("test.bin: there is no scene {number}; the scenes are 1-3, 7, 8, 200");
        assert_eq!(archive.scene(number).unwrap_err().to_string(), expected);
    }
}

#[test]
fn four_spare_bytes_are_a_lens_offset_only_if_a_node_is_there() {
    let sample = open(&sample(Wrapper::Bin));
    let scene = sample.scene(3).unwrap();
    assert!(scene.has_lens() && !sample.scene(1).unwrap().has_lens());
    for junk in [0, scene.bytes().len() as u32 - 13, u32::MAX] {
        let archive = open(&patched(scene.offset() + 24 + 3 * 8, &junk.to_le_bytes()));
        assert!(!archive.scene(3).unwrap().has_lens(), "{junk}");
    }
}

#[test]
fn a_cut_off_pak_is_refused_but_can_be_salvaged() {
    let whole = sample(Wrapper::Pak);
    let cut = &whole[..whole.len() - 60];
    let error = Archive::from_bytes("cut.pak", cut).unwrap_err().to_string();
    assert!(error.starts_with("cut.pak: zlib stream at offset"), "{error}");
    let salvaged = Archive::salvage_bytes("cut.pak", cut).unwrap();
    assert_eq!(salvaged.scene(1).unwrap().offset(), FIRST_SCENE);
    assert!(salvaged.scene(3).is_err() && salvaged.damage().is_some());
}
