//! Which scene comes next.

/// The scenes that were asked for, within those that the archive has.
#[derive(Default)]
pub struct Playlist {
    asked: Vec<usize>,
    /// The place in `asked` that was last played.
    place: usize,
    wraps: bool,
    current: Option<usize>,
}

impl Playlist {
    pub fn new(asked: Vec<usize>, wraps: bool) -> Self {
        Self { current: asked.first().copied(), asked, place: 0, wraps }
    }

    pub fn current(&self) -> Option<usize> {
        self.current
    }

    /// Plays a scene of the viewer's choice. One that was not asked for ends the list.
    pub fn choose(&mut self, number: usize) -> usize {
        match self.asked.iter().position(|&asked| asked == number) {
            Some(place) => self.place = place,
            None => self.asked.clear(),
        }
        *self.current.insert(number)
    }

    /// Moves on from a scene that has ended: into the one that it runs on into, or down the list.
    pub fn advance(&mut self, followed_by: Option<usize>) -> Option<usize> {
        let next = self.beside(1);
        match followed_by {
            Some(number) if next.is_none_or(|next| self.asked[next] != number) => {
                Some(*self.current.insert(number))
            }
            _ => next.map(|next| self.go_to(next)),
        }
    }

    /// Goes one scene on or back: within the list if it has several, or else among `all`.
    pub fn skip(&mut self, step: isize, all: &[usize]) -> Option<usize> {
        if self.asked.len() > 1 {
            return self.beside(step).map(|place| self.go_to(place));
        }
        let place = all.iter().position(|&number| Some(number) == self.current)?;
        Some(self.choose(*all.get(place.checked_add_signed(step)?)?))
    }

    fn beside(&self, step: isize) -> Option<usize> {
        let (place, count) = (self.place as isize + step, self.asked.len() as isize);
        let place = if self.wraps { place.checked_rem_euclid(count)? } else { place };
        (0..count).contains(&place).then_some(place as usize)
    }

    fn go_to(&mut self, place: usize) -> usize {
        self.place = place;
        *self.current.insert(self.asked[place])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first six scenes played, where 7 runs on into 9.
    fn played(asked: &[usize], wraps: bool) -> Vec<usize> {
        let mut playlist = Playlist::new(asked.to_vec(), wraps);
        let first = playlist.current();
        std::iter::successors(first, |&now| playlist.advance((now == 7).then_some(9)))
            .take(6)
            .collect()
    }

    #[test]
    fn scenes_play_in_the_order_asked() {
        assert_eq!(played(&[3, 1, 3], false), [3, 1, 3]);
        assert_eq!(played(&[3, 1], true), [3, 1, 3, 1, 3, 1]);
    }

    #[test]
    fn a_scene_runs_on_into_another_which_is_not_played_twice() {
        assert_eq!(played(&[7], false), [7, 9]);
        assert_eq!(played(&[7, 2], false), [7, 9, 2]);
        assert_eq!(played(&[7, 9, 2], false), [7, 9, 2]);
    }

    #[test]
    fn skipping_keeps_to_a_list_but_leaves_a_single_scene() {
        let all = [1, 2, 5, 8];
        let mut single = Playlist::new(vec![5], false);
        assert_eq!(
            [1, 1, -1, -1].map(|step| single.skip(step, &all)),
            [Some(8), None, Some(5), Some(2)]
        );
        let mut list = Playlist::new(vec![8, 2], false);
        assert_eq!([-1, 1, 1].map(|step| list.skip(step, &all)), [None, Some(2), None]);
    }
}
