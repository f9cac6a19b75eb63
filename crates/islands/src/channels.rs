//! The channels between islands. Nothing here blocks: a rayon task that waited for a migrant would
//! deadlock as soon as islands outnumber threads.

use crossbeam_channel::{Receiver, Sender, unbounded};

use crate::random::{Random, routing_streams};
use crate::topology::Topology;

/// A migrant, after the index of its sender.
type Message<M> = (usize, M);

/// The sending ends, one for each island, shared by all.
pub(crate) struct Channels<M> {
    topology: Topology,
    senders: Vec<Sender<Message<M>>>,
}

/// One island's receiving end, and its generator for the random topology.
pub(crate) struct Inbox<M> {
    owner: usize,
    receiver: Receiver<Message<M>>,
    random: Random,
}

impl<M: Clone> Channels<M> {
    pub(crate) fn new(topology: Topology, islands: usize, seed: u64) -> (Self, Vec<Inbox<M>>) {
        let (senders, inboxes) = (0..islands)
            .zip(routing_streams(seed))
            .map(|(owner, random)| {
                let (sender, receiver) = unbounded();
                (sender, Inbox { owner, receiver, random })
            })
            .unzip();
        (Self { topology, senders }, inboxes)
    }

    /// Whether there is anywhere to send to.
    pub(crate) fn are_open(&self) -> bool {
        self.senders.len() > 1 && self.topology != Topology::None
    }

    /// Sends from the owner of `from`.
    pub(crate) fn send(&self, from: &mut Inbox<M>, migrant: &M) {
        let islands = self.senders.len();
        for destination in self.topology.destinations(from.owner, islands, &mut from.random) {
            // An island that has ended has closed its inbox, and needs no more migrants.
            let _ = self.senders[destination].send((from.owner, migrant.clone()));
        }
    }
}

impl<M> Inbox<M> {
    /// What has arrived, in sender order, since the order of arrival depends on the threads.
    pub(crate) fn collect(&self) -> Vec<M> {
        let mut messages: Vec<_> = self.receiver.try_iter().collect();
        messages.sort_by_key(|&(sender, _)| sender);
        messages.into_iter().map(|(_, migrant)| migrant).collect()
    }
}
